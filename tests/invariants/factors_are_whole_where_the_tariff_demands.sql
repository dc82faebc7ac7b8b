-- A factor that counts is from 0 to 100, with no more decimals than its tariff allows. A cap may have more.
select history.*
from {{ ref('fct_factor_history') }} as history
{{ access_rating.join_tariff('history', 'history.received_date') }}
where
    history.pct not between 0 and 100
    or history.counted_pct not between 0 and history.pct
    or (history.pct % 1 <> 0 and (history.factor = 'piu' or tariffs.pvu_decimals = 0) and history.kind <> 'review')
