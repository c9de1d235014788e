package export_test

import (
	"log"
	"os"

	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query/export"
)

func Example() {
	columns := []export.Column{
		{Name: "pascal", Type: poset.KeyType},
		{Name: "labelings", Type: poset.IntegerType},
	}
	w, err := export.NewWriter(os.Stdout, export.LaTeX, columns, export.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := w.Row([]poset.Value{poset.TextValue(poset.Chain(7).String()), poset.IntValue(5040)}); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// % Needs \usepackage{booktabs}
	// \begin{center}
	// \setlength{\tabcolsep}{0.6em}
	// \begin{tabular}{@{}lr@{}}
	// \toprule
	// $P$ & labelings \\
	// \midrule
	// $\{1,3,7,15,31,63,127\}$ & 5\,040 \\
	// \bottomrule
	// \end{tabular}
	// \end{center}
}
