module github.com/estafet/estafet

go 1.26
