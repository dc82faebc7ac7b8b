-- A factor that counts is from 0 to 100, with no more decimals than its tariff allows. A cap may have more.
select history.*
from {{ ref('access_rating', 'fct_factor_history') }} as history
inner join {{ ref('access_rating', 'stg_tariffs') }} as tariffs
    on
        history.tariff_id = tariffs.tariff_id
        and history.received_date between tariffs.valid_from and tariffs.valid_through
where
    history.pct not between 0 and 100
    or history.counted_pct not between 0 and history.pct
    or (history.pct % 1 <> 0 and (history.factor = 'piu' or tariffs.pvu_decimals = 0) and history.kind <> 'review')
