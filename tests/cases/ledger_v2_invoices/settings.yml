company:
  name: Prairie Telephone
  address: [1 Main Street, 'Ames, IA 50010']
  remit_to: PO Box 7, Ames, IA 50010
  contact: Carrier billing, 515-555-0100
