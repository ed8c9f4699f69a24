- name: names come from the model, and only an association's key is an ID
  graphql: '{ vessel(id: 3) { __typename id callSign masterId } vesselBy(key: {callSign: "1"}) { name } transmission(id: 4) { __typename sentBy vesselId } }'
- name: two associations to one model keep their own keys, in both directions
  graphql: "{ vessels { name skipper { name } engineer { name } } sailors { name commands { name } engineRooms { name } } }"
- name: a model refers to itself, upwards and downwards
  graphql: "{ sailors { name mentor { name mentor { name } } trainees { name trainees { name } } } }"
- name: primary_key joins on the call sign, and NULL joins nothing
  graphql: |
    { vessels { name messages { body } messagesAggregate { count } } transmissions { id vessel { name } }
      silent: vessels(where: {messages: {none: {}}}) { name } }
  data:
    vessels:
      - { name: Skua, messages: [{ body: fuel low }, { body: leaving port }], messagesAggregate: { count: 2 } }
      - { name: Auk, messages: [{ body: fog ahead }], messagesAggregate: { count: 1 } }
      - { name: Petrel, messages: [{ body: nets out }], messagesAggregate: { count: 1 } }
      - { name: Gannet, messages: [], messagesAggregate: { count: 0 } }
      - { name: Tern, messages: [], messagesAggregate: { count: 0 } }
      - { name: Fulmar, messages: [], messagesAggregate: { count: 0 } }
    transmissions:
      - { id: "1", vessel: { name: Auk } }
      - { id: "2", vessel: { name: Skua } }
      - { id: "3", vessel: { name: Petrel } }
      - { id: "4", vessel: { name: Skua } }
      - { id: "5", vessel: null }
      - { id: "6", vessel: null }
      - { id: "7", vessel: null }
    silent: [{ name: Gannet }, { name: Tern }, { name: Fulmar }]
  statements: 6
- name: a has_one reads the key on the other table
  graphql: "{ sailors { name locker { label } } lockers { label sailor { name } } without: sailors(where: {NOT: {locker: {}}}) { name } }"
- name: a through follows the overridden keys of both steps
  graphql: '{ sailors { name broadcasts { body } } heard: sailors(where: {broadcasts: {some: {body: {startsWith: "nets"}}}}) { name } }'
- name: one filter reaches one table by several routes
  graphql: |
    { vessels(where: {skipper: {name: {eq: "Marit"}}, engineer: {mentor: {name: {eq: "Yusuf"}}}}) { name }
      sailors(where: {mentor: {name: {eq: "Yusuf"}}, trainees: {some: {name: {eq: "Dara"}}}}) { name } }
- name: sorting by a parent's name keeps the rows that have no parent
  graphql: |
    { sailors(orderBy: [{mentor: {name: ASC}}, {name: DESC}]) { name }
      vessels(orderBy: [{skipper: {name: ASC}}, {engineer: {name: DESC}}]) { name } }
- name: cursors follow an order across an optional parent
  walk: { field: vessels, arguments: "orderBy: [{engineer: {name: ASC}}]", select: name }
- name: a child created through primary_key stores the call sign
  graphql: 'mutation { createVessel(input: {name: "Shag", callSign: "SH1", masterId: 5, engineer: {create: {name: "Olu", trainedById: 5}}, messages: {create: [{body: "radio check"}]}}) { skipper { name } engineer { name mentor { name } } messages { sentBy body } } }'
  ruby: 'Vessel.create!(name: "Shag", call_sign: "SH1", master_id: 5, engineer: Sailor.new(name: "Olu", trained_by_id: 5)).tap { _1.messages.create!(body: "radio check") }'
- name: connecting by id stores the column that primary_key names
  graphql: "mutation { updateTransmission(id: 6, input: {vessel: {connect: {id: 1}}}) { sentBy vesselId vessel { name } } }"
  ruby: "Transmission.find(6).tap { _1.update!(vessel: Vessel.find(1)) }"
- name: replacing a has_one frees the old row before the new one takes its unique key
  graphql: "mutation { updateSailor(id: 1, input: {locker: {connect: {id: 4}}}) { locker { label } } }"
  ruby: "Sailor.find(1).tap { _1.locker = Locker.find(4) }"
- name: set on a self-reference moves children and leaves the record's own parent
  graphql: "mutation { updateSailor(id: 3, input: {trainees: {set: [{id: 7}, {id: 6}]}}) { mentor { name } trainees { name } } }"
  ruby: "Sailor.find(3).tap { _1.trainees = Sailor.find(7, 6) }"
- name: a record of one association is not found in its twin
  graphql: 'mutation { updateSailor(id: 1, input: {engineRooms: {update: [{key: {id: 2}, input: {name: "Puffin"}}]}}) { name } }'
  ruby: 'Sailor.find(1).tap { _1.engine_rooms.find(2).update!(name: "Puffin") }'
  error: NOT_FOUND
- name: a delete clears each overridden key, and leaves a has_one that has no dependent
  graphql: "mutation { deleteSailor(id: 3) { count } }"
  ruby: "Sailor.find(3).destroy!"
- name: a key that names no row is refused where the database would take it
  graphql: 'mutation { createLocker(input: {label: "hold", sailorId: 77}) { label } }'
  error: NOT_FOUND
