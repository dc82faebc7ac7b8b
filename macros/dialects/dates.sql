{# dbt.dateadd returns a timestamp, and on Spark it fails on a null: open ends are null here. #}
{% macro add_days(day, days) -%}
    ({{ day }} + cast({{ days }} as int))
{%- endmacro %}

{% macro add_months(day, months) -%}
    {{ adapter.dispatch('add_months', 'access_rating')(day, months) }}
{%- endmacro %}

{% macro default__add_months(day, months) -%}
    cast({{ dbt.dateadd('month', months, day) }} as date)
{%- endmacro %}

{% macro spark__add_months(day, months) -%}
    add_months({{ day }}, cast({{ months }} as int))
{%- endmacro %}

{% macro start_of(period, day) -%}
    cast({{ dbt.date_trunc(period, day) }} as date)
{%- endmacro %}

{% macro next_month(day) -%}
    (last_day({{ day }}) + 1)
{%- endmacro %}

{# Stand-ins for an open end, so that every span can be joined with `between`. #}
{% macro first_day_ever() -%} date '1900-01-01' {%- endmacro %}
{% macro last_day_ever() -%} date '9999-12-31' {%- endmacro %}

{# The last day of a row that lasts until the next one of its partition. #}
{% macro until_next(day, partition_by) -%}
    coalesce(lead({{ day }}) over (partition by {{ partition_by }} order by {{ day }}) - 1, date '9999-12-31')
{%- endmacro %}

{# In a select list: one row for each day of the range. #}
{% macro each_day(first_day, last_day) -%}
    {{ adapter.dispatch('each_day', 'access_rating')(first_day, last_day) }}
{%- endmacro %}

{% macro default__each_day(first_day, last_day) -%}
    cast(unnest(generate_series({{ first_day }}, {{ last_day }}, interval 1 day)) as date)
{%- endmacro %}

{% macro spark__each_day(first_day, last_day) -%}
    explode(sequence({{ first_day }}, {{ last_day }}))
{%- endmacro %}

{# What the clock shows in a named zone, whatever the session's own zone. #}
{% macro local_clock(utc_time, time_zone) -%}
    {{ adapter.dispatch('local_clock', 'access_rating')(utc_time, time_zone) }}
{%- endmacro %}

{% macro default__local_clock(utc_time, time_zone) -%}
    timezone({{ time_zone }}, make_timestamptz(epoch_us({{ utc_time }})))
{%- endmacro %}

{% macro spark__local_clock(utc_time, time_zone) -%}
    convert_timezone('UTC', {{ time_zone }}, {{ utc_time }})
{%- endmacro %}

{# Text as a clock time with no zone: in UTC if the text has an offset, else as it stands. #}
{% macro clock_from_text(text, has_offset) -%}
    {{ adapter.dispatch('clock_from_text', 'access_rating')(text, has_offset) }}
{%- endmacro %}

{% macro default__clock_from_text(text, has_offset) -%}
    case
        when {{ has_offset }} then timezone('UTC', try_cast({{ text }} as timestamptz))
        else try_cast({{ text }} as timestamp)
    end
{%- endmacro %}

{% macro spark__clock_from_text(text, has_offset) -%}
    case
        when {{ has_offset }}
            then convert_timezone(current_timezone(), 'UTC', cast(try_cast({{ text }} as timestamp) as timestamp_ntz))
        else try_cast({{ text }} as timestamp_ntz)
    end
{%- endmacro %}
