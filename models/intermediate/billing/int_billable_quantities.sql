-- All that there is to charge: the rows of usage and of facilities, which have the same columns.
{{ config(materialized='view') }}

select * from {{ ref('access_rating', 'int_usage_quantities') }}
union all
select * from {{ ref('access_rating', 'int_facility_quantities') }}
