-- One row for each kind of minute that a day's usage falls into (2.3.12), with the rates that price it and the column
-- of the minute marts that holds it. Minutes that are not access need no rate (47 CFR 51.705).

select kinds.* from (
    values
    ('interstate', 'interstate', 'interstate', true, 'Interstate', 'interstate_mou', 1),
    ('voip', 'intrastate', 'interstate', true, 'Intrastate VoIP', 'voip_mou', 2),
    ('other_intrastate', 'intrastate', 'intrastate', true, 'Intrastate', 'mou_at_intrastate_rates', 3),
    ('local', 'local', 'local', false, 'Local', 'local_mou', 4)
) as kinds (minute_kind, jurisdiction, rate_basis, is_access, label, minutes_column, sort_order)
