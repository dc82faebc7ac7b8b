version: 2

# The columns are described in models/staging/company/_sources.yml. These keep dbt from taking an id for a number.
seeds:
  - name: accounts
    config: {column_types: {customer_id: string, account_number: string}}
  - name: customer_factors
    config: {column_types: {customer_id: string}}
  - name: customers
    config: {column_types: {cic: string, customer_id: string, customer_name: string}}
  - name: end_offices
    config: {column_types: {end_office: string}}
  - name: facilities
    config: {column_types: {facility_id: string, customer_id: string, element: string}}
  - name: factor_reviews
    config: {column_types: {review_id: string, customer_id: string}}
  - name: local_agreements
    config: {column_types: {customer_id: string, area: string}}
  - name: local_areas
    config: {column_types: {area: string, prefix: string, end_office: string}}
  - name: other_bills
    config: {column_types: {customer_id: string, usage_month: string, end_office: string, element: string}}
  - name: pvu_agreements
    config: {column_types: {customer_id: string}}
  - name: rates
    config: {column_types: {element: string}}
