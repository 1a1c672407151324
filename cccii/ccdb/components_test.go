package ccdb

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"
)

func TestComponents(t *testing.T) {
	for _, test := range []struct {
		r                 rune
		expression, parts string
	}{
		{'想', "⿱相心", "相心"},
		{'國', "⿴囗或", "囗或"},
		{'道', "⿺辶首", "辶首"},
		{'衍', "⿲彳氵亍", "彳氵亍"},
		{'森', "⿱木⿰木木", "木木木"},
		{'𠠆', "⿰⿳人⿻二吅灬刂", "人二吅灬刂"}, // its left side is no character
		{'\uF902', "⿻⿻二丨日", "二丨日"}, // as 車
		{'北', "", "匕匕"},
		{'一', "", ""},
		{'a', "", ""},
		{'\n', "", ""},
		{-1, "", ""},
		{0x10FFFF, "", ""},
	} {
		c := Character{Rune: test.r}
		if c.Expression() != test.expression || string(c.Components()) != test.parts {
			t.Errorf("%v is %q, of %c; want %q, of %s", c, c.Expression(), c.Components(), test.expression, test.parts)
		}
	}
}

func TestExpressionsAreWellFormed(t *testing.T) {
	characters, undivided := everyNth(1), 0
	for _, c := range characters {
		if c.Components() == nil {
			undivided++
		}
		expression, operands, awaited := c.Expression(), "", 1
		for _, r := range expression {
			switch {
			case awaited == 0:
				t.Fatalf("%v is %s, which goes on after its end", c, expression)
			case r == '⿲' || r == '⿳':
				awaited += 2
			case '⿰' <= r && r <= '⿻':
				awaited++
			default:
				awaited, operands = awaited-1, operands+string(r)
			}
		}
		if expression != "" && (awaited != 0 || !strings.Contains(operands, "？") && operands != string(c.Components())) {
			t.Errorf("%v is %s, of %c", c, expression, c.Components())
		}
	}
	t.Logf("%d of %d characters have no components", undivided, len(characters))
	if undivided > 20 {
		t.Error("that is too many")
	}
}

// timesIn counts the plain way how often any of forms is among r's parts.
func timesIn(r rune, forms string, known map[rune]int) int {
	n, ok := known[r]
	if !ok {
		for _, part := range (Character{Rune: r}).Components() {
			if strings.ContainsRune(forms, part) {
				n++
			} else {
				n += timesIn(part, forms, known)
			}
		}
		known[r] = n
	}
	return n
}

func TestByComponentsAgreesWithComponents(t *testing.T) {
	alike := map[rune]string{'水': "水氵氺⺡", '氵': "水氵氺⺡", '⽔': "水氵氺⺡", '王': "王玉𤣩", '人': "人亻𠆢", '丿': "丿㇒"}
	characters := everyNth(3)
	for _, query := range []string{"木目", "水", "⽔木", "水氵", "木木木", "王王", "相", "一丨丿丶口十人八冂"} {
		want, counts := slices.Clone(characters), make(map[string]int)
		for _, part := range query {
			counts[cmp.Or(alike[part], string(part))]++
		}
		for forms, count := range counts {
			known := make(map[rune]int)
			want = slices.DeleteFunc(want, func(c Character) bool { return timesIn(c.Rune, forms, known) < count })
		}
		got := slices.DeleteFunc(ByComponents([]rune(query)...), func(c Character) bool {
			_, sampled := slices.BinarySearchFunc(characters, c, func(a, b Character) int { return int(a.Rune - b.Rune) })
			return !sampled
		})
		if !slices.Equal(got, want) || len(want) == 0 && !testing.Short() {
			t.Errorf("%s finds %d, %.40s; want %d, %.40s", query, len(got), text(got), len(want), text(want))
		}
	}
}

func TestFormsOfARadicalAreAlike(t *testing.T) {
	var all sync.WaitGroup // the searches share an index
	for parts, want := range map[string]string{
		"木目": "想相", "水每": "海", "手丁": "打", "言吾": "語语", "艸化": "花", "竹夭": "笑", "足包": "跑",
		"阜東": "陳", "邑者": "都", "肉干": "肝", "辵首": "道", "攴貝": "敗", "行圭": "街", "穴老": "𥥧",
	} {
		all.Go(func() {
			if got := text(ByComponents([]rune(parts)...)); strings.Trim(want, got) != "" {
				t.Errorf("%s finds %s, want %s among them", parts, got, want)
			}
		})
	}
	all.Wait()
}

func TestGraphFitsItsTypes(t *testing.T) {
	graphOnce.Do(graph.build)
	if len(graph.nodes) > math.MaxUint16 {
		t.Fatalf("%d nodes", len(graph.nodes))
	}
	strokes := make([]int, len(graph.nodes))
	for n, p := range graph.nodes[1:] {
		strokes[n+1] = max(1, strokes[p[0]]+strokes[p[1]])
	}
	for i, c := range graph.characters {
		if p := graph.pairs[i/wordBits][i%wordBits]; strokes[p[0]]+strokes[p[1]] >= topBit {
			t.Errorf("%v has too many strokes for a tally", c)
		}
	}
}
