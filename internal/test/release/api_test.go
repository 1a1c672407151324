package release

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

var update = flag.Bool("update", false, "add new exported names to api.txt, and assemble the WORDs of arm64 kernels")

const (
	module = "github.com/transcodec/transcodec/"
	root   = "../../.."
)

// goTool runs the go command at the module's root.
func goTool(t *testing.T, args ...string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("runs the go command")
	}
	var complaints strings.Builder
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = root, &complaints
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", args[0], err, &complaints)
	}
	return string(output)
}

func TestAPIOnlyGrows(t *testing.T) {
	current := exportedAPI(t)
	promised := strings.FieldsFunc(string(testkit.Read(t, "api.txt")), func(r rune) bool { return r == '\n' })
	for _, line := range promised {
		if !slices.Contains(current, line) {
			t.Errorf("gone or changed, which breaks programs: %s", line)
		}
	}
	if *update && !t.Failed() {
		if err := os.WriteFile("api.txt", []byte(strings.Join(current, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range current {
		if !slices.Contains(promised, line) {
			t.Errorf("not in api.txt (to keep it for good, run this test with -update): %s", line)
		}
	}
}

// exportedAPI returns a sorted line for each exported name of the public packages.
func exportedAPI(t *testing.T) (lines []string) {
	archives := map[string]string{}
	for line := range strings.Lines(goTool(t, "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "./...")) {
		path, archive, _ := strings.Cut(strings.TrimSpace(line), " ")
		archives[path] = archive
	}
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(archives[path])
	})
	for path := range archives {
		name, ours := strings.CutPrefix(path, module)
		if !ours || strings.Contains(name, "internal/") || strings.HasPrefix(name, "examples/") {
			continue
		}
		pkg, err := imports.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, identifier := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(identifier); object.Exported() {
				for _, feature := range features(object) {
					lines = append(lines, name+": "+feature)
				}
			}
		}
	}
	slices.Sort(lines)
	return lines
}

// features describes all that a program can rely on in object.
func features(object types.Object) []string {
	describe := func(t types.Type) string {
		if signature, ok := t.(*types.Signature); ok {
			t = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
		}
		return types.TypeString(t, func(pkg *types.Package) string {
			if pkg == object.Pkg() {
				return ""
			}
			return pkg.Name()
		})
	}
	name := object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, describe(object.Type()), object.Val().ExactString())}
	case *types.Var:
		return []string{fmt.Sprintf("var %s %s", name, describe(object.Type()))}
	case *types.Func:
		return []string{"func " + name + strings.TrimPrefix(describe(object.Type()), "func")}
	}

	var lines []string
	switch underlying := object.Type().Underlying().(type) {
	case *types.Struct:
		lines = append(lines, "type "+name+" struct")
		for field := range underlying.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("field %s.%s %s", name, field.Name(), describe(field.Type())))
			}
		}
	case *types.Signature:
		lines = append(lines, "type "+name+" func") // an option, whose parameters are private
	default:
		lines = append(lines, "type "+name+" "+describe(underlying))
	}
	byValue := types.NewMethodSet(object.Type())
	for selection := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
		if method, receiver := selection.Obj(), name; method.Exported() {
			if byValue.Lookup(method.Pkg(), method.Name()) == nil {
				receiver = "*" + name
			}
			lines = append(lines, fmt.Sprintf("method (%s) %s%s", receiver, method.Name(), strings.TrimPrefix(describe(method.Type()), "func")))
		}
	}
	return lines
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for variable := range tuple.Variables() {
		variables = append(variables, types.NewParam(token.NoPos, nil, "", variable.Type()))
	}
	return types.NewTuple(variables...)
}
