// A pandoc template. It uses the fonts of the typst and matplotlib packages, and no Typst package.
#let ink = rgb("#12436d")
#let horizontalrule = line(length: 100%, stroke: 0.5pt)
#set document(title: [$title$], date: none)
#set text(font: ("Libertinus Serif", "DejaVu Serif", "DejaVu Sans"), size: 11pt, lang: "$lang$".slice(0, 2))
#set par(justify: true)
#set page(paper: "us-letter", margin: 1in, footer: context {
  set text(size: 8.5pt, fill: luma(70))
  grid(columns: (1fr, auto), gutter: 1em, [$footer$], counter(page).display())
})

#show heading: set text(fill: ink, hyphenate: false)
#show heading: set par(justify: false)
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 1): set text(size: 18pt)
#show heading.where(level: 2): set text(size: 14.5pt)
#show heading.where(level: 3): set text(size: 12pt)
#show heading.where(level: 1): it => pagebreak(weak: true) + it
#show outline.entry.where(level: 1): set text(weight: "bold")
#show regex(`\w+\+\+`.text): box
#show quote: it => block(
  width: 100%, inset: 9pt, fill: luma(244), stroke: (left: 2pt + ink), it.body,
)

// Captions arrive numbered, as they do in Word.
#set figure(numbering: none)
#show figure: set block(spacing: 1.4em)
#show figure.caption: it => block(
  width: 100%, sticky: it.kind == table, align(left, text(size: 9.5pt, it.body)),
)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.where(kind: table): set block(breakable: true)
#set table(inset: (x: 4pt, y: 3.5pt), stroke: (_, y) => (bottom: 0.3pt + luma(200)))
#set table.hline(stroke: 0.7pt + ink)
#show table: set text(size: 8.5pt, hyphenate: false)
#show table: set par(justify: false)
#show table.cell.where(y: 0): set text(weight: "bold")

// An equation that is wider than the line is set smaller.
#show math.equation.where(block: true): it => layout(room => {
  let ratio = calc.min(1, (room.width - 50pt) / measure(it.body).width)
  set text(size: ratio * 1em)
  it
})
#set math.equation(numbering: "(1)")

#v(2em)
#par(justify: false, text(size: 24pt, weight: "bold", fill: ink, hyphenate: false)[$title$])
#text(size: 14pt)[$subtitle$]

$notice$

#v(1em)
#text(size: 14.5pt, weight: "bold", fill: ink)[$contents$]
#outline(title: none, depth: 2)

$body$
