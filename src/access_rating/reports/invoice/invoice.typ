// Draws an invoice. Every word and figure comes from pdf.py as a JSON string, so none is read as markup.
#let invoice = json(bytes(sys.inputs.invoice))

#let has-balance = invoice.sums.len() > 1

#let navy = rgb("1F3864")
#let grey = luma(90)
#let red = rgb("C00000")
#let caption(words) = text(size: 8.5pt, fill: grey, tracking: 0.4pt, upper(words))

#set document(title: invoice.reference, author: invoice.sender)
#set text(font: "Libertinus Serif", size: 10.5pt, number-width: "tabular", ligatures: false, hyphenate: false)
#set par(leading: 0.5em)
#set table.cell(breakable: false)
#show heading: set text(size: 12.5pt, fill: navy)
#show heading: set block(above: 1.7em, below: 0.6em)
#set page(
  paper: "us-letter",
  margin: (x: 0.75in, top: 0.75in, bottom: 0.9in),
  footer: context {
    set text(size: 8.5pt, fill: grey)
    grid(
      columns: (1fr, auto),
      column-gutter: 2em,
      if invoice.is_draft { text(fill: red, weight: "bold")[DRAFT ] } + invoice.reference,
      [Page #counter(page).display("1 of 1", both: true)],
    )
  },
)

#let draw(section) = {
  let figure-or(column, figure, words) = if column.is_figure { figure } else { words }
  heading(section.title)
  if section.note != none { block(sticky: true, below: 0.8em, text(size: 9pt, fill: grey, section.note)) }
  set text(size: section.font_size * 1pt)
  block(breakable: section.rows.len() > 8, table(
    columns: section.columns.map(column => if column.share == none { auto } else { column.share * 1fr }),
    align: section.columns.map(column => figure-or(column, right, left)),
    inset: (x: 4.5pt, y: 4pt),
    stroke: (x: none, y: 0.3pt + luma(205)),
    table.header(..section.columns.map(column => table.cell(
      fill: navy,
      align: bottom + figure-or(column, right, left),
      text(fill: white, weight: "bold", column.title),
    ))),
    ..section.rows.flatten(),
    ..if section.totals != none {
      (table.footer(repeat: false, ..section.totals.map(total => table.cell(
        stroke: (top: 0.7pt + navy, bottom: none),
        strong(total),
      ))),)
    },
  ))
}

#let facts(pairs) = grid(
  columns: (auto, 1fr),
  column-gutter: 1.2em,
  row-gutter: 0.6em,
  align: (left, right),
  ..pairs.map(((label, value)) => (text(fill: grey, label), value)).flatten(),
)

#grid(
  columns: (1fr, auto),
  column-gutter: 0.4in,
  [
    #text(size: 16pt, weight: "bold", fill: navy, invoice.sender) \
    #invoice.sender_address
  ],
  align(right)[
    #text(size: 24pt, weight: "bold", fill: if invoice.is_draft { red } else { navy }, invoice.title) \
    #text(fill: grey)[Carrier access services]
  ],
)
#v(0.3em)
#line(length: 100%, stroke: 1pt + navy)
#v(0.6em)

#grid(
  columns: (1fr, 3.2in),
  column-gutter: 0.4in,
  [
    #caption[Bill to] \
    #text(size: 12pt, weight: "bold", invoice.customer) \
    #invoice.customer_address
  ],
  facts(invoice.facts),
)
#v(1em)

#block(fill: rgb("EEF2F8"), inset: (y: 12pt), width: 100%, pad(x: 12pt, grid(
  columns: (1fr, 3.2in - 12pt),
  column-gutter: 0.4in,
  [
    #caption[Remit to] \
    #invoice.remit_to

    #if invoice.contact != "" [
      #caption[Questions] \
      #invoice.contact
    ]

    #if has-balance [
      #caption[Terms] \
      #text(size: 9.5pt, invoice.terms)
    ]
  ],
  [
    #for group in invoice.sums {
      if has-balance { group.last() = group.last().map(each => text(fill: black, strong(each))) }
      facts(group)
      line(length: 100%, stroke: 0.5pt + navy)
    }
    #text(size: 14pt, weight: "bold", fill: navy)[#invoice.total_label #h(1fr) #invoice.total]

    #if not has-balance { text(size: 9.5pt, fill: if invoice.is_draft { red } else { black }, invoice.terms) }
  ],
)))

#for section in invoice.summary { draw(section) }
// A balance can fill the first page, and a forced break would then leave the second nearly empty.
#if not has-balance and invoice.summary.len() > 0 { pagebreak() }
#for section in invoice.detail { draw(section) }
