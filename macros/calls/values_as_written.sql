{# A record of stg_cdrs__records as its file has it, in the order of the standard columns. #}
{% macro values_as_written() -%}
    {%- set number = access_rating.number_as_written -%}
    coalesce(as_written, concat_ws(
        ','
        {%- for field in [
            "case when is_utc then replace(cast(started_at as string), ' ', 'T') || 'Z'
                else cast(started_at as string) end",
            access_rating.number_text('duration_seconds', 6),
            'direction', 'cic', 'office_code', number('calling_number'), number('dialled_number'),
            'record_id', number('charge_number'), number('jip'), 'end_user_ip', 'routing',
        ] %},
        coalesce(cast({{ field }} as string), '')
        {%- endfor %}
    ))
{%- endmacro %}
