{# dbt.dateadd returns a timestamp, and on Spark it fails on a null: open ends are null here. #}
{% macro add_months(day, months) -%}
    {{ adapter.dispatch('add_months', 'access_rating')(day, months) }}
{%- endmacro %}

{% macro default__add_months(day, months) -%}
    cast({{ dbt.dateadd('month', months, day) }} as date)
{%- endmacro %}

{% macro spark__add_months(day, months) -%}
    add_months({{ day }}, cast({{ months }} as int))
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

{# Today's date in a named zone, whatever the machine's own. #}
{% macro today_in(time_zone) -%}
    cast({{ adapter.dispatch('now_in', 'access_rating')(time_zone) }} as date)
{%- endmacro %}

{% macro default__now_in(time_zone) -%} timezone({{ time_zone }}, current_timestamp) {%- endmacro %}

{% macro spark__now_in(time_zone) -%}
    convert_timezone('UTC', {{ time_zone }}, timestamp_ntz '1970-01-01' + unix_seconds(now()) * interval '1' second)
{%- endmacro %}

{# The instant of a clock time in a named zone, as a UTC clock time. In the hour that repeats, the first. #}
{% macro utc_clock(local_time, time_zone) -%}
    {{ adapter.dispatch('utc_clock', 'access_rating')(local_time, time_zone) }}
{%- endmacro %}

{% macro default__utc_clock(local_time, time_zone) -%}
    {%- set later = 'make_timestamp(epoch_us(timezone(' ~ time_zone ~ ', ' ~ local_time ~ ')))' -%}
    case
        when {{ access_rating.local_clock(later ~ ' - interval 1 hour', time_zone) }} = {{ local_time }}
            then {{ later }} - interval 1 hour
        else {{ later }}
    end
{%- endmacro %}

{% macro spark__utc_clock(local_time, time_zone) -%}
    convert_timezone({{ time_zone }}, 'UTC', {{ local_time }})
{%- endmacro %}

{# A UTC clock time as microseconds since 1970. #}
{% macro microseconds(utc_time) -%}
    {{ adapter.dispatch('microseconds', 'access_rating')(utc_time) }}
{%- endmacro %}

{% macro default__microseconds(utc_time) -%} epoch_us({{ utc_time }}) {%- endmacro %}

{% macro spark__microseconds(utc_time) -%}
    unix_micros(cast(cast({{ utc_time }} as string) || 'Z' as timestamp))
{%- endmacro %}

{# The type of a time with no zone. #}
{% macro type_clock() -%}
    {{ adapter.dispatch('type_clock', 'access_rating')() }}
{%- endmacro %}

{% macro default__type_clock() -%} timestamp {%- endmacro %}
{% macro spark__type_clock() -%} timestamp_ntz {%- endmacro %}
