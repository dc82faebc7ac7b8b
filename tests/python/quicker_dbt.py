"""Spares the tests' hundreds of builds some chores of dbt's that change no result.

Run as a program, this is the command `dbt` without them. An `access-rating` command that runs in a process of its own,
as users' do, is not affected.
"""

import gc

import jinja2
from dbt.context import exceptions_jinja, providers
from dbt.context.macros import MacroNamespace
from dbt.context.manifest import ManifestContext
from dbt_common.behavior_flags import BehaviorFlagRendered
from dbt_common.events.base_types import BaseEvent
from dbt_common.events.event_manager import EventManager


def spare_chores():
    # As the command does: dbt makes millions of objects, and looking through them less often saves seconds.
    gc.set_threshold(200_000, 20, 100)
    _compile_each_template_once()
    _drop_debug_events()
    _fill_contexts_in_bulk()
    _keep_later_builds_as_quick()


def _compile_each_template_once():
    compile_template, compiled = jinja2.Environment.compile, {}

    def compile_once(environment, source, *arguments, **options):
        if arguments or options or not isinstance(source, str) or not type(environment).__module__.startswith("dbt"):
            return compile_template(environment, source, *arguments, **options)
        key = type(environment), source
        if key not in compiled:
            compiled[key] = compile_template(environment, source)
        return compiled[key]

    jinja2.Environment.compile = compile_once


def _drop_debug_events():
    """An event is made into a protobuf message only when something reads it."""
    fire_event, make_message, read = EventManager.fire_event, BaseEvent.__init__, BaseEvent.__getattr__

    def fire_unless_debug(manager, event, level=None, *arguments, **options):
        if (level or event.level_tag()) != "debug":
            fire_event(manager, event, level, *arguments, **options)

    def keep_fields(event, *arguments, **fields):
        vars(event)["unread"] = arguments, fields

    def make_and_read(event, name):
        if unread := vars(event).pop("unread", None):
            make_message(event, *unread[0], **unread[1])
        return read(event, name)

    EventManager.fire_event, BaseEvent.__init__, BaseEvent.__getattr__ = fire_unless_debug, keep_fields, make_and_read


def _fill_contexts_in_bulk():
    """dbt makes two contexts for each node, and looks up each of 600 macros and wraps each of its errors for both."""
    to_dict = ManifestContext.to_dict

    def to_dict_in_bulk(context):
        if not isinstance(context.namespace, MacroNamespace):
            return to_dict(context)
        members = super(ManifestContext, context).to_dict()
        for macros in reversed(list(context.namespace._search_order())):
            members.update(macros)
        return members

    class WrappedWhenUsed(dict):
        def __init__(self, model):
            self.model = model

        def __missing__(self, name):
            return exceptions_jinja.wrapper(self.model)(exceptions_jinja.CONTEXT_EXPORTS[name])

    ManifestContext.to_dict, providers.wrapped_exports = to_dict_in_bulk, WrappedWhenUsed


def _keep_later_builds_as_quick():
    """Each invocation of dbt lengthens a global list of flags, and inspects the whole stack for every flag in it.

    That is only to name a flag's source in a log. After a hundred builds in one process, it takes longer than a build.
    """
    BehaviorFlagRendered._default_source = staticmethod(lambda: "dbt.adapters")


if __name__ == "__main__":
    from dbt.cli.main import cli

    spare_chores()
    cli(prog_name="dbt")
