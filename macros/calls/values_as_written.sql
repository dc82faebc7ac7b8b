{#
    A record as its file has it. The intake keeps that text unless the record's values give it back. Then these macros
    give it: the first lists each value after a separator and its column's name, and the second orders them by the
    file's heading.
#}
{% macro values_as_written() -%}
    {%- set number = access_rating.number_as_written -%}
    coalesce(as_written, concat_ws(
        chr(31),
        ''
        {%- for name, value in {
            'start_time': "case when is_utc then replace(cast(started_at as string), ' ', 'T') || 'Z'
                else cast(started_at as string) end",
            'duration_seconds': access_rating.number_text('duration_seconds', 6),
            'direction': 'direction', 'cic': 'cic', 'end_office': 'office_code',
            'calling_number': number('calling_number'), 'called_number': number('dialled_number'),
            'record_id': 'record_id', 'charge_number': number('charge_number'), 'jip': number('jip'),
            'end_user_ip': 'end_user_ip', 'routing': 'routing',
        }.items() %},
        '{{ name }}=' || coalesce(cast({{ value }} as string), '')
        {%- endfor %}
    ))
{%- endmacro %}

{% macro in_order_of_heading(values, heading) -%}
    case
        when left({{ values }}, 12) <> chr(31) || 'start_time=' then {{ values }}
        else concat_ws(
            ','
            {%- for place in range(1, 13) %},
            {%- set name = "replace(lower(split_part(" ~ heading ~ ", ',', " ~ place ~ ")), ' ', '_')" %}
            case when {{ name }} <> '' then
                split_part(split_part({{ values }}, chr(31) || {{ name }} || '=', 2), chr(31), 1)
            end
            {%- endfor %}
        )
    end
{%- endmacro %}
