package data_test

import (
	"math"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/estafet/estafet/data"
	"github.com/estafet/estafet/solver/model"
)

func TestAMatrixInEitherForm(t *testing.T) {
	p := read(t, data.Options{}, matrixDay).Problem
	for content, metres := range map[string]float64{
		listMatrix: 1500, squareMatrix: p.BikeLeg(1, 2).Metres, strings.NewReplacer(",", ";", ".", ",").Replace(listMatrix): 1500,
		workbook(func(book *excelize.File) { fillSheet(book, "Sheet1", rowsOf(listMatrix)) }): 1500,
	} {
		file := &files(content)[0]
		onRoads, err := data.WithMatrices(p, file, file)
		if err != nil {
			t.Fatal(err)
		}
		got := [...]float64{
			onRoads.VanLeg(0, 1).Minutes, onRoads.VanLeg(1, 0).Minutes, onRoads.BikeLeg(1, 3).Minutes,
			onRoads.BikeLeg(2, 3).Minutes, onRoads.BikeLeg(3, 4).Minutes, onRoads.BikeLeg(4, 2).Minutes,
		}
		if got != [...]float64{12, 21, 2.5, 0, model.Never(), 6} || math.Abs(onRoads.BikeLeg(1, 2).Metres-metres) > 0.01 || onRoads.Validate() != nil {
			t.Errorf("%.20q: minutes = %v, first leg %+v", content, got, onRoads.BikeLeg(1, 2))
		}
	}
	if p.VanRoads != nil {
		t.Error("the given day changed")
	}
}

func TestAFaultyMatrixIsRefusedWithTheCause(t *testing.T) {
	p := read(t, data.Options{}, matrixDay).Problem
	for _, c := range [][4]string{
		{listMatrix, "C,A,360,3\n", "", "0 matrix-pairs-missing"},
		{listMatrix, "C,A,360,3\n", "C,A,360,3\nC,A,300,3\n", "10 matrix-pair-repeated"},
		{listMatrix, "360", "six", "9 seconds not-a-number"},
		{listMatrix, "360", "NaN", "9 seconds not-a-number"},
		{listMatrix, "360", "-1", "9 seconds negative"},
		{listMatrix, "150,1.5", "150,1,5", "4 extra-cells"},
		{listMatrix, "seconds", "duration", "1 duration matrix-unit"},
		{listMatrix, "from,to", "a,b", "1 matrix-header"},
		{squareMatrix, "A,C", "A,D", "0 matrix-site-missing"},
		{squareMatrix, "none", "", "0 matrix-pairs-missing"},
		{"", "", "", "0 matrix-header"},
	} {
		_, err := data.WithMatrices(p, nil, &files(strings.Replace(c[0], c[1], c[2], 1))[0])
		if got := summary(refusalOf(t, err).Faults); got != c[3] {
			t.Errorf("%q as %q: %s, want %s", c[1], c[2], got, c[3])
		}
	}
}
