- name: destroy cascades, delete_all does not, nullify clears both columns, and a through loses only its join rows
  graphql: "mutation { deleteBuilding(id: 1) { count } }"
  ruby: "Building.find(1).destroy!"
- name: a restriction on a grandchild stops the delete and undoes its sibling's
  graphql: "mutation { deleteBuilding(id: 2) { count } }"
  ruby: "Building.find(2).destroy!"
  error: RESTRICTED
- name: dependents run in the order declared, so an earlier one can lift a later restriction
  graphql: "mutation { deleteLandlord(id: 1) { count } }"
  ruby: "Landlord.find(1).destroy!"
- name: a database foreign key stops a delete and undoes its dependents
  graphql: "mutation { deleteLandlord(id: 3) { count } }"
  ruby: "Landlord.find(3).destroy!"
  error: RESTRICTED
- name: a dependent belongs_to goes after its owner, and may be absent
  graphql: "mutation { held: deleteLease(id: 1) { count } bare: deleteLease(id: 2) { count } }"
  ruby: ["Lease.find(1).destroy!", "Lease.find(2).destroy!"]
- name: two records that destroy each other go once, from either side, and are counted once
  graphql: "mutation { deleteFlat(id: 2) { count } deleteMeter(id: 2) { count } }"
  ruby: ["Flat.find(2).destroy!", "Meter.find(2).destroy!"]
- name: a ring of rows is destroyed once round
  graphql: "mutation { deleteRepair(id: 5) { count } }"
  data: { deleteRepair: { count: 1 } }
  changes:
    - '- repairs {"id": 5, "summary": "fuse", "cause_id": 6}'
    - '- repairs {"id": 6, "summary": "wiring", "cause_id": 5}'
    - '- repairs {"id": 7, "summary": "socket", "cause_id": 6}'
- name: a bulk delete counts the rows that matched, even one that another of them destroys
  graphql: 'mutation { deleteRepairs(where: {summary: {in: ["leak", "ceiling"]}}) { count } }'
  ruby: "Repair.where(summary: %w[leak ceiling]).order(:id).destroy_all"
- name: a bulk delete runs dependents and counters for each row
  graphql: "mutation { deleteFlats(where: {leases: {none: {}}}) { count } }"
  ruby: "Flat.where.missing(:leases).order(:id).each(&:destroy!)"
- name: one restricted row stops a whole bulk delete
  graphql: "mutation { deleteFlats(where: {buildingId: {eq: 2}}) { count } }"
  ruby: "Flat.where(building_id: 2).order(:id).each(&:destroy!)"
  error: RESTRICTED
- name: disconnect removes by each association's dependent
  graphql: >-
    mutation { updateBuilding(id: 1, input: {
      flats: {disconnect: [{id: 3}]}, inspections: {disconnect: [{id: 2}]}, notices: {disconnect: [{id: 3}]}, cleaners: {disconnect: [{id: 2}]}}) {
      flatsCount flats { door } inspections { year } notices { body } cleaners { name } } }
  ruby: >-
    Building.find(1).tap { _1.flats.delete(Flat.find(3)); _1.inspections.delete(Inspection.find(2));
    _1.notices.delete(Notice.find(3)); _1.cleaners.delete(Cleaner.find(2)) }
- name: a nested delete destroys, whatever the association's dependent
  graphql: "mutation { updateBuilding(id: 1, input: {inspections: {delete: [{id: 2}]}, notices: {delete: [{id: 3}]}}) { inspections { year } } }"
  ruby: "Building.find(1).tap { _1.inspections.destroy(Inspection.find(2)); _1.notices.destroy(Notice.find(3)) }"
- name: a counter follows a create, a move and a connect
  graphql: >-
    mutation {
      createFlat(input: {door: "4A", buildingId: 4}) { building { flatsCount } }
      updateFlat(id: 3, input: {buildingId: 4}) { building { flatsCount } }
      updateBuilding(id: 3, input: {flats: {connect: [{id: 1}, {id: 5}]}}) { flatsCount flats { door } } }
  ruby:
    - 'Flat.create!(door: "4A", building_id: 4)'
    - "Flat.find(3).tap { _1.update!(building_id: 4) }"
    - "Building.find(3).tap { |building| Flat.find([1, 5]).each { _1.update!(building: building) } }"
- name: a join table with no model has the default name, its shared prefix written once
  graphql: '{ parkingBays { label parkingPermits { plate } } parkingPermits(where: {parkingBays: {some: {label: {eq: "West"}}}}) { plate parkingBays { label } } }'
- name: a delete takes its own rows of a join table with no model, and nothing beyond
  graphql: "mutation { deleteParkingBay(id: 1) { count } }"
  ruby: "ParkingBay.find(1).destroy!"
- name: set and create write a join table with no key
  graphql: 'mutation { updateParkingPermit(id: 1, input: {parkingBays: {set: [{id: 1}, {id: 3}], create: [{label: "Roof"}]}}) { parkingBays { label } } }'
  ruby: 'ParkingPermit.find(1).tap { _1.parking_bay_ids = [1, 3]; _1.parking_bays.create!(label: "Roof") }'
