- name: each row has its own type and the associations of every level above it
  graphql: "{ instruments { __typename name repairs { fault } ... on Keyboard { lessons { pupil } } ... on Piano { tuner { name } } ... on Organ { pipes { pitch } } ... on BaseKeyboard { octaves } } }"
- name: a subtype's root fields hold its descendants and nothing else
  graphql: |
    { keyboards { __typename name } pianos(where: {OR: [{octaves: {eq: 5}}, {name: {eq: "Snare"}}]}) { name } keyboardsAggregate { count }
      keyboard(id: 4) { __typename } sibling: piano(id: 4) { name } parent: piano(id: 3) { name } }
- name: cursors stay inside a subtype
  walk: { field: keyboards, arguments: "orderBy: [{octaves: DESC}]", select: __typename name }
- name: an association to a subtype skips other rows that hold the key
  graphql: |
    { studios { name keyboards { name } pianos { name } tuners { name } } tuners { name pianos { name } }
      lessons { pupil keyboard { __typename name } } }
- name: filters and counts on an association to a subtype keep its type
  graphql: |
    { studios(where: {keyboards: {none: {name: {eq: "Snare"}}}}) { name } lessons(where: {keyboard: {}}) { pupil }
      tuners(orderBy: [{pianos: {count: DESC}}]) { name } pianos(where: {tuner: {name: {eq: "Wen"}}}) { name } }
- name: a polymorphic parent stored by its base name comes back as its subtype
  graphql: |
    { repairs { fault item { __typename ... on Studio { name } ... on Instrument { name } ... on Organ { pipes { pitch } } } }
      wide: repairs(where: {item: {instrument: {octaves: {gte: 5}}}}) { fault } }
- name: a stored type that names no model is served as the base type
  graphql: "{ workers { __typename name } }"
  data:
    workers:
      - { __typename: Tuner, name: Asta }
      - { __typename: Tuner, name: Wen }
      - { __typename: BaseWorker, name: Femi }
      - { __typename: BaseWorker, name: Raul }
      - { __typename: Tuner, name: Noor }
  statements: 1
- name: a subtype stores its own name, and its polymorphic children the base name
  graphql: 'mutation { createPiano(input: {name: "Player", octaves: 6, tuner: {create: {name: "Edda"}}, repairs: {create: [{fault: "torn roll"}]}}) { __typename tuner { __typename name } repairs { fault } } }'
  ruby: 'Piano.create!(name: "Player", octaves: 6, tuner: Tuner.new(name: "Edda")).tap { _1.repairs.create!(fault: "torn roll") }'
- name: a middle type stores its name, and the base type none
  graphql: 'mutation { createKeyboard(input: {name: "Celesta"}) { __typename } createInstrument(input: {name: "Whistle"}) { __typename } }'
  ruby: ['Keyboard.create!(name: "Celesta")', 'Instrument.create!(name: "Whistle")']
- name: an association to a subtype creates that subtype, and set leaves the other types
  graphql: 'mutation { updateStudio(id: 1, input: {pianos: {set: [{id: 7}], create: [{name: "Square", octaves: 5}]}}) { instruments { __typename name } } }'
  ruby: 'Studio.find(1).tap { _1.pianos = [Piano.find(7)]; _1.pianos.create!(name: "Square", octaves: 5) }'
- name: connecting a subtype as a polymorphic parent stores the base name
  graphql: "mutation { updateRepair(id: 1, input: {item: {connect: {instrument: {id: 5}}}}) { item { __typename ... on Piano { name } } } }"
  ruby: "Repair.find(1).tap { _1.update!(item: Instrument.find(5)) }"
- name: a subtype's mutation does not find its sibling
  graphql: 'mutation { updatePiano(id: 4, input: {name: "Taken"}) { name } }'
  ruby: 'Piano.find(4).tap { _1.update!(name: "Taken") }'
  error: NOT_FOUND
- name: a key of the wrong subtype is not found, though the database would take it
  graphql: 'mutation { createLesson(input: {pupil: "Mo", keyboardId: 9}) { pupil } }'
  error: NOT_FOUND
- name: an update through the base type runs the validations of the row's own type
  graphql: 'mutation { updateInstrument(id: 1, input: {name: "", octaves: null}) { name } }'
  ruby: 'Instrument.find(1).tap { _1.update!(name: "", octaves: nil) }'
  error: RECORD_INVALID
  issues: [input.name blank, input.octaves blank]
- name: a delete through the base type runs the dependents of the row's own type
  graphql: "mutation { organ: deleteInstrument(id: 4) { count } piano: deleteInstrument(id: 1) { count } }"
  ruby: ["Instrument.find(4).destroy!", "Instrument.find(1).destroy!"]
- name: a bulk delete stays inside its subtype
  graphql: "mutation { deleteKeyboards(where: {studioId: {eq: 2}}) { count } }"
  ruby: "Keyboard.where(studio_id: 2).destroy_all"
