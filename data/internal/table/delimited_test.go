package table

import (
	"fmt"
	"testing"
)

func TestQuotesNeverSwallowRows(t *testing.T) {
	for text, want := range map[string]string{
		"a,\"b,\"\"c\"\"\"\nd,e":      `1["a" "b,\"c\""] 2["d" "e"] `,
		"a,\"b\nc\"\n\nd,e":           `1["a" "b\nc"] 4["d" "e"] `,
		"a,\"Toko\" 7\nd,\"e\"":       `1["a" "\"Toko\" 7"] 2["d" "e"] `,
		"a,\"open\nd,\"e, f\"":        `1["a" "\"open"] 2["d" "e, f"] `,
		"a,5\" pipe\nd,e":             `1["a" "5\" pipe"] 2["d" "e"] `,
		"a\t\t \"b\" \tc\n\t\td\t\n":  `1["a" "" "b" "c"] 2["" "" "d"] `,
		"sep=;\na,b;c\n":              `2["a,b" "c"] `,
		"1,5;2,5;x\n1;2,5;y\n3;4;z\n": `1["1,5" "2,5" "x"] 2["1" "2,5" "y"] 3["3" "4" "z"] `,
	} {
		table, err := Delimited(text, 10, func(string) bool { return false })
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, row := range table.Rows {
			got += fmt.Sprintf("%d%q ", row.Line, row.Cells)
		}
		if got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestAStrayByteSpoilsNoOtherLetter(t *testing.T) {
	if text, legacy, err := Decode([]byte("Café,Caf\xe9\x00 \x96\r\n\x1a")); text != "Café,Café  –\n" || !legacy || err != nil {
		t.Errorf("text = %q, legacy = %t, error = %v", text, legacy, err)
	}
}

func TestLetter(t *testing.T) {
	if got := Letter(0) + Letter(25) + Letter(26) + Letter(702); got != "AZAAAAA" {
		t.Errorf("letters = %s", got)
	}
}
