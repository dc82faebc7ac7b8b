version: 2

# `form` tells the intake how a value may be written; `optional` marks what may be left out.
seeds:
  - name: area_codes
    description: Every geographic area code in service in the North American Numbering Plan.
    columns:
      - name: area_code
        description: The three digits.
        config: {meta: {form: number}}
      - name: state
        description: The US state or territory. Blank for Canada and the Caribbean.
        config: {meta: {form: state, may_be_blank: true}}
      - name: country
        description: US, or the country that makes the code foreign.
        config: {meta: {form: text}}

  - name: toll_free_codes
    description: The codes that give an originating call the service toll_free.
    columns:
      - name: area_code
        description: The three digits.
        config: {meta: {form: number}}
