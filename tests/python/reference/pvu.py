"""The share of intrastate usage that is priced at interstate rates."""

from reference.tables import latest
from reference.tariffs import pvu_rules


def voip_share(company, customer_id, tariff_id, service, day, is_ip=False):
    tariff = pvu_rules(tariff_id)
    if service == "toll_free":
        service = "originating"

    agreed = [
        row for row in company.agreements[customer_id, tariff_id, service] if row.start_date <= day <= row.end_date
    ]
    if len(agreed) > 1:
        raise ValueError(f"agreements overlap: {agreed}")
    if agreed:
        return agreed[0].pvu_pct
    if not any(window.start <= day <= window.end for window in tariff.windows_of(service)):
        return 0

    customers = company.customer_factor(customer_id, tariff_id, "pvu", service, day)
    if tariff.customer_only:
        return customers or 0

    company_row = latest(company.company_factors[tariff_id, service], day)
    companys = company_row.pvu_pct if company_row else 0
    elected = company_row is not None and company_row.ip_from_call_detail
    uses_call_detail = elected and tariff.allows_call_detail and service != "facility"
    if uses_call_detail and is_ip:
        return 1
    if customers is None:
        return companys
    if uses_call_detail:
        return customers * (1 - companys)
    return customers + companys * (1 - customers)
