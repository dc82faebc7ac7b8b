title: Access billing
style:
  frame: {width: 1280}
  footer: {visible: false}
  timestamp: {visible: false}
charts:
  never_run:
    type: callout
    title: Nothing to show yet
    message: >-
      This workspace has not been run. Put call files in cdrs/, run "access-rating run", then make this page again.
rows: [never_run]
