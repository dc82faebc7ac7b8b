company:
  name: Example Telephone
  address: 1 Main Street
  remit_to: PO Box 1
  contact: 603-555-0100
