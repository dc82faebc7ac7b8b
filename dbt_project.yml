name: access_rating
version: "1.3.1"
profile: access_rating
require-dbt-version: ">=1.10.8"

flags:
  send_anonymous_usage_stats: false
  require_generic_test_arguments_property: true
  # With --select +MART, a test that also reads a model outside the selection is left out.
  indirect_selection: buildable

# `access-rating run` puts a workspace's own models there.
packages-install-path: "{{ env_var('ACCESS_RATING_PACKAGES', 'dbt_packages') }}"
clean-targets: [target, dbt_packages]

models:
  access_rating:
    +materialized: "{{ 'replaced_table' if env_var('ACCESS_RATING_COMMAND', '') and target.type == 'duckdb' else 'table' }}"
    # An importing project gets the marts in its own schema, and all else in one beside it.
    +schema: &working_schema "{{ (none if target.profile_name == 'access_rating' else 'access_rating') | as_native }}"
    # The colours of `make docs`.
    intake: {+docs: {node_color: "#6b7280"}}
    staging: {+docs: {node_color: "#2563eb"}}
    checks: {+docs: {node_color: "#b91c1c"}}
    intermediate:
      +docs: {node_color: "#7c3aed"}
      # These are the parts of rpt_alerts and rpt_close_findings. A night need not build a view again.
      alerts: {+materialized: view}
      findings: {+materialized: view}
    marts:
      +docs: {node_color: "#b8860b"}
      +schema: null
      +contract: {enforced: true}
      # `access-rating run` writes the descriptions when it publishes.
      +persist_docs:
        relation: "{{ (not env_var('ACCESS_RATING_COMMAND', '')) | as_bool }}"
        columns: "{{ (not env_var('ACCESS_RATING_COMMAND', '')) | as_bool }}"

seeds:
  access_rating:
    # A kept table would keep the types of an earlier load, and round 40.5 to fit them.
    +full_refresh: true
    +docs: {node_color: "#5fb825"}
    +schema: *working_schema
    # `access-rating run` cleans the workspace's own files instead: see macros/inputs/input_relation.sql.
    +enabled: "{{ not env_var('ACCESS_RATING_COMMAND', '') }}"
    company:
      # The sample company is never a fallback for a project that imports this one.
      +enabled: "{{ target.profile_name == 'access_rating' and not env_var('ACCESS_RATING_COMMAND', '') }}"

unit_tests:
  access_rating:
    # They do not depend on anyone's inputs, so they run in the checkout alone.
    +enabled: "{{ target.profile_name == 'access_rating' and not env_var('ACCESS_RATING_COMMAND', '') }}"
