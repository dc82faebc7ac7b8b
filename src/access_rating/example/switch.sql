-- One row for each call: what the switch writes of it, and its day, trunk, service and the jurisdiction of its
-- numbers, local areas aside.
-- Every chance is a hash of the call's number, so the same months always give the same calls.
create macro chance(call_id, purpose) as (hash(call_id * 8 + purpose) % 1000000 + 0.5) / 1000000;
create macro pick(choices, odds) as choices[1 + cast(floor(odds * len(choices)) as integer)];
create macro fictional(area_code, odds) as area_code * 10000000::bigint + 5550100 + cast(floor(odds * 100) as integer);

create table calls as
with days as (
    select
        cast(midnight as date) as day,
        1 + datediff('month', getvariable('first_day'), midnight) as month_number
    from range(getvariable('first_day'), getvariable('day_after'), interval 1 day) as midnights (midnight)
),

volumes as (
    select
        days.*,
        traffic.*,
        cast(
            calls_a_day
            * (1 + growth_pct / 100 * (month_number - 1) / 12)
            * case when isodow(day) > 5 then 0.65 else 1.14 end
            * (0.9 + 0.2 * chance(hash(day, trunk, service) % 1000000, 0))
            as integer
        ) as calls
    from days
    inner join traffic on month_number between first_month and last_month
),

-- Trunks with nearby calls are numbered last, so that a change to them leaves the others' calls as they are.
numbered as (
    select *, sum(calls) over (order by nearby_pct > 0, day, trunk, service)::bigint - calls as calls_before
    from volumes
),

each_call as (
    select *, 1000001 + calls_before + unnest(range(calls)) as call_id
    from numbered
),

placed as (
    select
        *,
        pick([1, 1, 1, 1, 2, 2, 2, 3, 3, 4], chance(call_id, 1)) as office_number,
        case
            when service = 'toll_free' or chance(call_id, 2) * 100 < unidentified_pct then 'unidentified'
            when chance(call_id, 3) * 100 < interstate_pct then 'interstate'
            else 'intrastate'
        end as jurisdiction,
        chance(call_id, 4) as number_odds
    from each_call
),

dialled as (
    select
        *,
        [515, 515, 641, 712][office_number] as own_area_code,
        fictional(own_area_code, number_odds * 97 % 1) as own_number,
        fictional(
            case
                when service = 'toll_free' then pick([800, 833, 844, 855, 866, 877, 888], number_odds)
                when jurisdiction = 'interstate' then pick([212, 303, 312, 402, 414, 605, 612, 816], number_odds)
                when jurisdiction = 'intrastate' and number_odds * 13 % 1 * 100 < nearby_pct then own_area_code
                when jurisdiction = 'intrastate' then pick([319, 515, 563, 641, 712], number_odds)
            end,
            number_odds * 1009 % 1
        ) as far_number
    from placed
)

select
    call_id,
    -- From 6:00 to 23:00, and busiest in the afternoon.
    day + to_seconds(cast(21600 + 30600 * (chance(call_id, 5) + chance(call_id, 6)) as integer)) as start,
    -- One call in fifty is not answered. The others last three minutes on average.
    cast(
        case when chance(call_id, 7) < 0.02 then 0 else 6 - 174 * ln((chance(call_id, 7) - 0.02) / 0.98) end
        as decimal(9, 1)
    ) as seconds,
    ['ASHFIA01', 'BRKLIA02', 'CORVIA03', 'DELLIA04'][office_number] as office,
    case when service = 'terminating' then trunk else 'LINES' end as in_trunk,
    case when service = 'terminating' then 'LINES' else trunk end as out_trunk,
    case when service = 'terminating' then far_number else own_number end as calling,
    case when service = 'terminating' then own_number else far_number end as called,
    day,
    month_number,
    trunk,
    service,
    jurisdiction
from dialled;
