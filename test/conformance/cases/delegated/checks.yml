- name: a delegated type is a union of the listed types, and enums read as labels
  graphql: "{ shipments { code stage service payload { __typename ... on Parcel { contents bulk } ... on Letter { addressee } ... on Pallet { crates } } } }"
- name: the default scope hides a row from root fields, parents and counts
  graphql: |
    { shipment(id: 4) { code } shipmentsAggregate { count } archived: shipments(where: {archived: {eq: true}}) { code }
      parcels { contents shipment { code } } scans { gate shipment { code } anyShipment { code } } }
- name: associations take the default scope unless they unscope or reorder it
  graphql: "{ depots { name shipments { code } topShipment { code } allShipments { code } shipmentsByCode { code } byId: shipments(orderBy: [{id: DESC}]) { code } } }"
- name: the default scope holds inside a filter and in the middle of a through
  graphql: |
    { hidden: depots(where: {shipments: {some: {code: {eq: "B"}}}}) { name } shown: depots(where: {allShipments: {some: {code: {eq: "B"}}}}) { name }
      scans(where: {NOT: {shipment: {}}}) { gate } depots { name scans(orderBy: [{gate: ASC}]) { gate } } }
- name: enum scopes, named scopes and delegated type scopes work inside an association
  graphql: "{ depots { name movingShipments { code } rushShipments { code } letterShipments { code } } }"
- name: where.not in a scope drops NULL, while a client's ne keeps it
  graphql: '{ depots { name distantShipments { code } distantShipmentsAggregate { count } shipments(where: {zone: {ne: "local"}}) { code } } }'
- name: a named scope is a filter, and NOT is its exact complement
  graphql: "{ distant: shipments(where: {distant: true}) { code } rest: shipments(where: {NOT: {distant: true}}) { code } both: shipments(where: {distant: true, urgent: true}) { code } }"
  data:
    distant: [{ code: C }, { code: F }, { code: H }]
    rest: [{ code: A }, { code: D }, { code: E }, { code: I }]
    both: [{ code: C }]
  statements: 3
- name: enums filter by label and sort by stored value
  graphql: |
    { shipments(where: {stage: {in: [IN_TRANSIT, HANDED_OVER]}, service: {ne: NEXT_DAY}}) { code }
      large: shipments(where: {payload: {parcel: {bulk: {eq: EXTRA_LARGE}}, pallet: {crates: {gt: 20}}}}) { code }
      sorted: shipments(orderBy: [{stage: ASC}, {service: ASC}]) { code stage service } }
- name: cursors follow the default scope's order
  walk: { field: shipments, select: code }
- name: a create makes the payload, stores enum values and takes the default scope's condition
  graphql: 'mutation { createShipment(input: {code: "J", service: SAME_DAY, payload: {create: {parcel: {contents: "vase", bulk: SMALL}}}}) { stage service archived payload { ... on Parcel { bulk shipment { code } } } } }'
  ruby: 'Shipment.create!(code: "J", service: :same_day, payload: Parcel.new(contents: "vase", bulk: :small))'
- name: an enum scope fills the row created through it
  graphql: 'mutation { updateDepot(id: 3, input: {movingShipments: {create: [{code: "K", payload: {create: {pallet: {crates: 3}}}}]}}) { movingShipments { code stage } } }'
  ruby: 'Depot.find(3).tap { _1.moving_shipments.create!(code: "K", payload: Pallet.new(crates: 3)) }'
- name: changing a payload touches its own shipment
  graphql: 'mutation { updateLetter(id: 1, input: {addressee: "Niels"}) { shipment { code } } }'
  ruby: 'Letter.find(1).tap { _1.update!(addressee: "Niels") }'
- name: a write does not find a hidden row
  graphql: "mutation { updateShipment(id: 4, input: {archived: false}) { code } }"
  ruby: "Shipment.find(4).tap { _1.update!(archived: false) }"
  error: NOT_FOUND
- name: a bulk update skips hidden rows, and a write that hides its row still returns it
  graphql: "mutation { updateShipments(where: {stage: {eq: IN_TRANSIT}}, input: {stage: HANDED_OVER, service: null}) { count } updateShipment(id: 9, input: {archived: true}) { code archived } }"
  ruby:
    [
      "Shipment.in_transit.to_a.each { _1.update!(stage: :handed_over, service: nil) }",
      "Shipment.find(9).tap { _1.update!(archived: true) }",
    ]
- name: set on a where.not scope leaves NULLs and hidden rows
  graphql: "mutation { updateDepot(id: 1, input: {distantShipments: {set: [{id: 2}]}}) { allShipments { code } } }"
  ruby: "Depot.find(1).tap { _1.distant_shipments = [Shipment.find(2)] }"
- name: deleting a shipment deletes its payload and not another type with that id
  graphql: "mutation { deleteShipment(id: 1) { count } }"
  ruby: "Shipment.find(1).destroy!"
