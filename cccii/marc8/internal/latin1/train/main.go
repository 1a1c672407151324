// Train writes the weights of package latin1 into the current directory. It is run
// by go generate, and needs Debian's unicode-cldr-core and icu-devtools.
package main

import (
	"log"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/cccii/marc8/internal/latin1"
)

const cldr = "/usr/share/unicode/cldr/common"

var (
	// Western languages are met in both encodings. Those with most books stand twice.
	western = strings.Fields("fr fr fr es es pt pt pt_PT de de it ca gl nl af sv da no nn fi is fo ga gd et sq")
	// The others are met only in MARC-8.
	others    = strings.Fields("cs cs sk sl hr sr_Latn pl pl hu ro tr az lt lv vi cy mt mi")
	romanized = strings.Fields("ru ru uk ar fa he hi ta bn ja el")
)

// symbols has the usual places of the signs that catalogues have, and CLDR lacks.
const symbols = "©1999 ©2004 ©1987, © ©Smith ℗1990 £5.99 £12 90° 8° 4° n° N°5 4º 1ª nº Name® ±5 ¿Qué ¿Por ¡Viva E♭ B♭, F♯ C♯, €10 § §12 ½ 1½ m² «Le mot» µm 2×3 È À É Á Í"

// CLDR also has few of the words that titles and names are made of. These are model-written.
const (
	westernTitleWords = `école écoles écrit écrits écriture écrivain économie économique édition éditeur étude études état états
		étranger église élément éléments année années musée idée idées pensée armée société variété siècle présenté présence préface
		précis précédé récit récits récent réédition révisée résumé résistance république littérature général générale théâtre théorie
		poésie poétique comédie tragédie mémoires méthode médecine médiéval archéologie américain algérie européenne légende liberté
		vérité après très être fête âge âme grâce château Québec Montréal Gérard Frédéric Stéphane Thérèse Pérez Jiménez Méndez Andrés
		Inés Cortés después inglés francés través América México época análisis página páginas Bogotá González Sánchez Fernández Suárez
		São não João Antônio português ciência ciências memória és què València città società perché
		für über Länder Änderung ändern Märchen Beiträge Universität Erzählungen Gespräche Europäische Bände från år på Århus`
	otherTitleWords = `český české čeština Československo dějiny život příběh při před přehled řada tři svět všechny vše člověk
		Čapek Miloš Tomáš Jiří Dušan Janáček Havlíček škola štúdie hrvatska Petrović književnost naš člen Łódź Kraków Gdańsk życie`
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("train: ")
	var inLatin1, inMARC8 []source
	for _, language := range western {
		words := vocabulary(language)
		inLatin1, inMARC8 = addSource(inLatin1, words, toLatin1), addSource(inMARC8, words, toMARC8)
	}
	for _, language := range others {
		inMARC8 = addSource(inMARC8, vocabulary(language), toMARC8)
	}
	for _, language := range romanized {
		inMARC8 = addSource(inMARC8, wordsOf(romanize(language)), toMARC8)
	}
	inLatin1 = addSource(inLatin1, wordsOf(symbols+" "+westernTitleWords), toLatin1)
	inMARC8 = addSource(inMARC8, wordsOf(symbols+" "+westernTitleWords+" "+otherTitleWords), toMARC8)

	table := make([]byte, latin1.TableSize)
	for i, weight := range regress(inLatin1, inMARC8) {
		table[i] = byte(int8(max(math.MinInt8, min(math.Round(weight*latin1.Unit), math.MaxInt8))))
	}
	check(os.WriteFile("weights.bin", table, 0o666))
}

var markup = regexp.MustCompile(`(?s)<!--.*?-->|<exemplarCharacters.*?</exemplarCharacters>|<[^>]*>`)

// read returns the text that CLDR has in a language: names of things, places and times.
func read(language string) string {
	var text []byte
	for _, part := range []string{"annotations", "main", "subdivisions"} {
		file, err := os.ReadFile(filepath.Join(cldr, part, language+".xml"))
		if part == "main" { // a language may lack the others
			check(err)
		}
		text = append(text, markup.ReplaceAll(file, []byte(" "))...)
	}
	return string(text)
}

// libraryForms turns ICU's romanization into nearly that of the Library of Congress.
var libraryForms = map[string]*strings.Replacer{
	"ru": cyrillicForms, "uk": cyrillicForms, "ar": arabicForms, "fa": arabicForms, "he": arabicForms, "ta": tamilForms,
}

var (
	cyrillicForms = strings.NewReplacer("â", "i͡a", "û", "i͡u", "c", "t͡s", "j", "ĭ", "è", "ė", "ž", "zh", "č", "ch", "š", "sh", "ŝ", "shch", "ê", "i͡e")
	tamilForms    = strings.NewReplacer("ṉ", "n\u0332", "ḻ", "l\u0332", "ṟ", "r\u0332")
	arabicForms   = strings.NewReplacer("ʿ", "ʻ", "ʾ", "ʼ", "w", "ū", "y", "ī", "ẖ", "ḥ", "š", "sh", "ẗ", "ah")
)

func romanize(language string) string {
	uconv := exec.Command("uconv", "-f", "utf-8", "-t", "utf-8", "-x", "::[:^Han:]; ::Any-Latin;")
	uconv.Stdin = strings.NewReader(strings.Join(slices.Sorted(maps.Keys(wordsOf(read(language)))), "\n"))
	text, err := uconv.Output()
	check(err)
	if forms := libraryForms[language]; forms != nil {
		return forms.Replace(strings.ToLower(string(text)))
	}
	return string(text)
}

// vocabulary counts a language's accented words, and adds invented ones: its other words,
// each with one of its accents. Those stand for the many real words that CLDR lacks.
func vocabulary(language string) map[string]int {
	text := norm.NFC.String(read(language))
	counts := wordsOf(text)
	var accented []rune // each as often as it occurs
	for _, word := range slices.Sorted(maps.Keys(counts)) {
		for _, r := range word {
			if baseOf(r) != r && baseOf(r) < utf8.RuneSelf {
				accented = append(accented, r)
			}
		}
	}
	words := slices.DeleteFunc(slices.Compact(slices.Sorted(strings.FieldsSeq(text))), func(word string) bool { return counts[word] > 0 })
	random := rand.New(rand.NewPCG(1252, 21))
	for range 3 * len(counts) {
		word, letter := words[random.IntN(len(words))], accented[random.IntN(len(accented))]
		from := random.IntN(len(word))
		if at := strings.IndexRune(word[from:], baseOf(letter)); at >= 0 {
			counts[word[:from+at]+string(letter)+word[from+at+1:]] = 1
		}
	}
	return counts
}

func baseOf(r rune) rune {
	base, _ := utf8.DecodeRuneInString(norm.NFD.String(string(r)))
	return base
}

// wordsOf counts the words of text that are not ASCII.
func wordsOf(text string) map[string]int {
	counts := make(map[string]int)
	for word := range strings.FieldsSeq(norm.NFC.String(text)) {
		if utf8.RuneCountInString(word) < len(word) {
			counts[word]++
		}
	}
	return counts
}

func toMARC8(word string) ([]byte, error) { return marc8.AppendEncode(nil, []byte(word)) }
func toLatin1(word string) ([]byte, error) {
	return charmap.Windows1252.NewEncoder().Bytes([]byte(word))
}

// A source holds the features of a language's words. The commoner ones stand more often.
type source [][]uint16

func addSource(sources []source, words map[string]int, encode func(string) ([]byte, error)) []source {
	var s source
	for i, word := range slices.Sorted(maps.Keys(words)) {
		forms := slices.Repeat([]string{word}, int(math.Sqrt(float64(words[word]))))
		if i%4 == 0 || len(forms) > 1 {
			_, size := utf8.DecodeRuneInString(word)
			forms = append(forms, strings.ToUpper(word[:size])+word[size:])
		}
		if i%16 == 1 {
			forms = append(forms, strings.ToUpper(word))
		}
		for _, form := range forms {
			if encoded, err := encode(form); err == nil {
				s = append(s, featuresOf(encoded))
			}
		}
	}
	return append(sources, s)
}

func featuresOf(word []byte) (features []uint16) {
	for at, b := range word {
		if b >= utf8.RuneSelf {
			ofByte := latin1.Features(word, at)
			features = append(features, ofByte[:]...)
		}
	}
	return features
}

// regress fits the weights by stochastic gradient descent, on words of each encoding
// in turn. Each step leaves out a quarter of the features, so that the short ones
// learn enough to serve for words that CLDR lacks.
func regress(inLatin1, inMARC8 []source) []float64 {
	const steps, firstRate, decay, keptOfFour = 4_000_000, 0.04, 2e-5, 3
	weights, random := make([]float64, latin1.TableSize), rand.New(rand.NewPCG(8859, 2709))
	var kept []uint16
	for step := range steps {
		sources, truth := inMARC8, 0.0
		if step%2 == 0 {
			sources, truth = inLatin1, 1
		}
		words := sources[random.IntN(len(sources))]
		sum := 0.0
		kept = kept[:0]
		for _, feature := range words[random.IntN(len(words))] {
			if random.IntN(4) < keptOfFour {
				kept, sum = append(kept, feature), sum+weights[feature]
			}
		}
		// A conversion rounds, which keeps processors from fusing a product with a sum.
		change := float64(firstRate * float64(steps-step) / steps * (truth - logistic(sum)))
		for _, feature := range kept {
			weights[feature] += change - float64(weights[feature]*decay)
		}
	}
	for i := range weights {
		weights[i] *= keptOfFour / 4.0
	}
	return weights
}

// logistic is 1/(1+e^-x), near enough. It avoids math.Exp, whose last bit depends on the processor.
func logistic(x float64) float64 {
	const squarings = 10
	power := 1 - float64(x/(1<<squarings))
	for range squarings {
		power = float64(power * power)
	}
	return 1 / (1 + power)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
