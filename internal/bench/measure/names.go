package measure

import (
	"html"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
)

// cldr is where Debian's unicode-cldr-core puts the Unicode Common Locale Data Repository.
const cldr = "/usr/share/unicode/cldr/common"

// A NameList is short strings of one language, in UTF-8.
type NameList struct {
	Language string // such as "el" or "zh_Hant"
	Names    [][]byte
}

// Names returns the names of countries, cities and languages in 26 languages,
// about a thousand in each. Most have 5 to 40 bytes.
var Names = sync.OnceValue(func() []NameList {
	return readNames("main", "territory|exemplarCity|language",
		"am ar bn cs de el en fa fr he hi hy ja ka km ko my pl ru ta th tr uk vi zh zh_Hant")
})

// OtherNames returns the names of provinces and states in 24 languages that Names
// lacks. They are kept out of all tuning, to show what other text can expect.
var OtherNames = sync.OnceValue(func() []NameList {
	return readNames("subdivisions", "subdivision",
		"az be bg da es fi gu hr hu id it kk kn lt ml mr nl pt ro si sr te ur yue")
})

// readNames collects the text of some elements from the languages' files in a folder.
func readNames(folder, elements, languages string) (lists []NameList) {
	const most = 1200
	element := regexp.MustCompile(`<(?:` + elements + `)(?: [^>]*[^/>])?>([^<]+)</`)
	for _, language := range strings.Fields(languages) {
		file, err := os.ReadFile(filepath.Join(cldr, folder, language+".xml"))
		if err != nil {
			log.Fatalf("install Debian's unicode-cldr-core: %v", err)
		}
		matches := element.FindAllSubmatch(file, -1)
		list := NameList{Language: language}
		for i := range min(len(matches), most) {
			name := matches[i*len(matches)/min(len(matches), most)][1]
			list.Names = append(list.Names, []byte(html.UnescapeString(string(name))))
		}
		lists = append(lists, list)
	}
	return lists
}
