format: asterisk
end_office: LACNNH02
routes:
  - {field: dstchannel, match: "SIP/copperline-*", cic: "5662", direction: originating}
  - {field: channel, match: "SIP/copperline-*", cic: "5662", direction: terminating}
