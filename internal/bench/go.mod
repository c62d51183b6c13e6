module github.com/cellcodec/cellcodec/internal/bench

go 1.26.2

require (
	github.com/chromedp/cdproto v0.160.1
	github.com/chromedp/chromedp v0.24.0
	github.com/free5gc/nas v1.2.3
	github.com/free5gc/ngap v1.2.0
	github.com/cellcodec/cellcodec v0.0.0
)

require (
	github.com/go-json-experiment/json v0.0.0-20260213210345-44df1a37e875 // indirect
	github.com/pkg/errors v0.9.1 // indirect
	golang.org/x/exp v0.0.0-20261121134650-e1094eeca1b5 // indirect
)

replace github.com/cellcodec/cellcodec => ../..
