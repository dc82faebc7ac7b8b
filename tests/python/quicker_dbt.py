"""Spares the tests' hundreds of builds two chores of dbt's that change no result. That takes a sixth off each.

Commands that run in a process of their own, as users' do, are not affected.
"""

import jinja2
from dbt_common.events.event_manager import EventManager


def compile_each_template_once():
    compile_template, compiled = jinja2.Environment.compile, {}

    def compile_once(environment, source, *arguments, **options):
        if arguments or options or not isinstance(source, str) or not type(environment).__module__.startswith("dbt"):
            return compile_template(environment, source, *arguments, **options)
        key = type(environment), source
        if key not in compiled:
            compiled[key] = compile_template(environment, source)
        return compiled[key]

    jinja2.Environment.compile = compile_once


def drop_debug_events():
    fire_event = EventManager.fire_event

    def fire_unless_debug(manager, event, level=None, *arguments, **options):
        if (level or event.level_tag()) != "debug":
            fire_event(manager, event, level, *arguments, **options)

    EventManager.fire_event = fire_unless_debug
