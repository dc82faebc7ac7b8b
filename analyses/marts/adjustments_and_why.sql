-- One row for each bill, carrier, corrected month, service, cause and end office or facility.
-- A negative amount is a credit.

select
    bills.billing_month,
    bills.is_closed,
    bills.customer_id,
    customers.customer_name,
    bills.usage_month,
    bills.tariff_id,
    bills.service,
    bills.end_office,
    bills.facility_id,
    bills.adjustment_reason,
    bills.adjustment_cause,
    bills.adjustment_detail,
    sum(bills.amount) as amount
from fct_bill_lines as bills
left join dim_customers as customers on bills.customer_id = customers.customer_id
where bills.line_type = 'adjustment'
group by
    bills.billing_month, bills.is_closed, bills.customer_id, customers.customer_name, bills.usage_month,
    bills.tariff_id, bills.service, bills.end_office, bills.facility_id,
    bills.adjustment_reason, bills.adjustment_cause, bills.adjustment_detail
order by
    bills.billing_month desc, bills.customer_id asc, bills.usage_month asc, bills.tariff_id asc, bills.service asc,
    bills.end_office asc, bills.facility_id asc
