package measure

import (
	"log"
	"os"
	"path/filepath"
)

// A File is one file of the corpus.
type File struct {
	Name string // such as "eng.txt"
	Data []byte
}

func dataDir() string {
	dir := os.Getenv("TRANSCODEC_DATA")
	if dir == "" {
		log.Fatal("set TRANSCODEC_DATA to the folder that holds corpus/ and interop/")
	}
	return dir
}

// Data returns a file of the reference data, such as "corpus/udhr/eng.txt".
func Data(name string) []byte {
	data, err := os.ReadFile(filepath.Join(dataDir(), name))
	Must(err)
	return data
}

// Corpus returns the files of the set "udhr" or "web".
func Corpus(set string) []File {
	entries, err := os.ReadDir(filepath.Join(dataDir(), "corpus", set))
	Must(err)
	files := make([]File, len(entries))
	for i, entry := range entries {
		files[i] = File{entry.Name(), Data(filepath.Join("corpus", set, entry.Name()))}
	}
	return files
}
