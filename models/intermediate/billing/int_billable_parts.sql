-- All that there is to charge, usage and facilities alike.
{{ config(materialized='view') }}

select * from {{ ref('int_usage_parts') }}
union all
select * from {{ ref('int_facility_parts') }}
