- name: every common type at the root
  graphql: >-
    { samples { id batchId
      tray cells ratio mass sterile atoms price note code grade owner marker takenOn opens seenAt loggedAt report raw stage urgency channel readings words } }
- name: the same values when nested, under parents whose keys differ beyond 53 bits
  graphql: >-
    { batches { id samples { id batch { id name }
      tray cells ratio mass sterile atoms price note code grade owner marker takenOn opens seenAt loggedAt report raw stage urgency channel readings words } }
      sample(id: "9007199254740993") { code } }
- name: bytes, arrays of exact types and other types, at the root and nested
  graphql: >-
    { parcels(where: {id: {in: [1, 2, 4]}}) { ...All } batch(id: "9007199254740993") { parcels { ...All } } }
    fragment All on Parcel { freight seal stages serials fees scans host transit shelves }
  statements: 3
  data:
    parcels:
      - {
          freight: AIR,
          seal: YWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFh,
          stages: [],
          serials: ["9007199254740992"],
          fees: [],
          scans: [],
          host: "10.9.0.0/16",
          transit: "3 mons",
          shelves: "empty",
        }
      - {
          freight: SAME_DAY,
          seal: "AP8Q+/8=",
          stages: [APPROVED, IN_REVIEW],
          serials: ["9007199254740993", null],
          fees: ["2.30", "10"],
          scans: ["2024-01-31T23:30:00.000Z", "2024-01-31T23:30:00.000250Z"],
          host: "10.1.2.3/24",
          transit: "1 day 02:00:00",
          shelves: "[1,5)",
        }
      - {
          freight: null,
          seal: null,
          stages: null,
          serials: null,
          fees: null,
          scans: null,
          host: null,
          transit: null,
          shelves: null,
        }
    batch:
      parcels:
        - {
            freight: SAME_DAY,
            seal: "AP8Q+/8=",
            stages: [APPROVED, IN_REVIEW],
            serials: ["9007199254740993", null],
            fees: ["2.30", "10"],
            scans: ["2024-01-31T23:30:00.000Z", "2024-01-31T23:30:00.000250Z"],
            host: "10.1.2.3/24",
            transit: "1 day 02:00:00",
            shelves: "[1,5)",
          }
- name: a number, text or enum that was read finds its row
  graphql: >-
    { tray: samples(where: {tray: {eq: -32768}}) { code }
      ratio: samples(where: {ratio: {eq: 0.1}}) { code }
      mass: samples(where: {mass: {eq: 0.30000000000000004}}) { code }
      atoms: samples(where: {atoms: {in: ["9223372036854775806"]}}) { code }
      price: samples(where: {price: {gt: "1234567890123456789012345678.89"}}) { code }
      numbers: samples(where: {price: {eq: 2.3}, atoms: {gt: 5}}) { code }
      batch: samples(where: {batchId: {eq: "9007199254740992"}}) { code }
      note: samples(where: {note: {eq: "naïve \"quoted\" \\ 水"}}) { code }
      marker: samples(where: {marker: {eq: "cccccccc-0000-4000-8000-00000000000c"}}) { code }
      stage: samples(where: {stage: {in: [IN_REVIEW, APPROVED]}}) { code }
      urgency: samples(where: {urgency: {eq: VERY_HIGH}}) { code }
      channel: samples(where: {channel: {ne: FRONT_DESK}}) { code } }
- name: a time in a filter keeps its microseconds and may have any offset
  graphql: >-
    { date: samples(where: {takenOn: {eq: "2024-01-31"}}) { code }
      time: samples(where: {opens: {gt: "09:30:00"}}) { code }
      zoned: samples(where: {seenAt: {eq: "2024-02-01T08:30:00+09:00"}}) { code }
      later: samples(where: {seenAt: {gt: "2024-01-31T23:30:00.000Z"}}) { code }
      plain: samples(where: {loggedAt: {eq: "2024-03-09T21:30:00-05:00"}}) { code }
      micro: samples(where: {loggedAt: {in: ["2024-03-10T02:30:00.000250Z"]}}) { code }
      batches(where: {samples: {some: {loggedAt: {gte: "2024-07-01T00:00:00.000Z"}}}}) { name } }
- name: false, zero and the empty string are conditions like any other
  graphql: >-
    { sterile: samples(where: {sterile: {eq: false}}) { id }
      cells: samples(where: {cells: {eq: 0}}) { id }
      above: samples(where: {cells: {gte: 0}}) { id }
      note: samples(where: {note: {eq: ""}}) { id }
      urgency: samples(where: {urgency: {eq: ROUTINE}}) { id }
      present: samples(where: {sterile: {isNull: false}}) { id } }
- name: filters on arrays, JSON, patterns, bytes and other types
  graphql: >-
    { all: samples(where: {readings: {contains: [3, 1]}}) { code }
      any: samples(where: {readings: {overlaps: [4, 1]}}) { code }
      word: samples(where: {words: {contains: ["a,b"]}}) { code }
      json: samples(where: {report: {contains: {lab: {wing: "B"}}}}) { code }
      key: samples(where: {report: {hasKey: "ph"}}) { code }
      like: samples(where: {note: {like: "p_ain%"}}) { code }
      ilike: samples(where: {note: {ilike: "p_ain%"}}) { code }
      stages: parcels(where: {stages: {contains: [IN_REVIEW]}}) { id }
      serials: parcels(where: {serials: {overlaps: ["9007199254740993"]}}) { id }
      seal: parcels(where: {seal: {eq: "AP8Q+/8="}}) { id }
      other: parcels(where: {host: {eq: "10.1.2.3/24"}, transit: {eq: "1 day 02:00:00"}, shelves: {eq: "[1,5)"}}) { id }
      freight: parcels(where: {freight: {in: [BY_SEA, SAME_DAY]}}) { id } }
  statements: 12
  data:
    all: [{ code: "007" }]
    any: [{ code: x }, { code: "007" }]
    word: [{ code: "007" }]
    json: [{ code: "007" }]
    key: [{ code: x }, { code: "007" }]
    like: []
    ilike: [{ code: x }]
    stages: [{ id: "2" }]
    serials: [{ id: "2" }]
    seal: [{ id: "2" }]
    other: [{ id: "2" }]
    freight: [{ id: "2" }, { id: "3" }]
- name: an enum sorts by its stored value, not its name, even with labels that are no GraphQL names
  graphql: >-
    { stage: samples(orderBy: [{stage: ASC}]) { stage } urgency: samples(orderBy: [{urgency: ASC}]) { urgency }
      channel: samples(orderBy: [{channel: ASC}]) { channel } parcels(orderBy: [{freight: ASC}]) { id } }
  statements: 4
  data:
    stage: [{ stage: RECEIVED }, { stage: IN_REVIEW }, { stage: APPROVED }, { stage: null }]
    urgency: [{ urgency: ROUTINE }, { urgency: RAISED }, { urgency: VERY_HIGH }, { urgency: null }]
    channel: [{ channel: MAIL }, { channel: FRONT_DESK }, { channel: FRONT_DESK }, { channel: null }]
    parcels: [{ id: "2" }, { id: "3" }, { id: "1" }, { id: "6" }, { id: "5" }, { id: "4" }]
- name: every common type is stored as written and read back
  graphql: >-
    mutation { createSample(input: {
      batchId: "9007199254740993", tray: 32767, cells: -2147483648, ratio: 0.3, mass: 0.1, sterile: true,
      atoms: "-9007199254740993", price: "12345678901234567890.1", note: "it's \\ \"é\"", code: "010", grade: "GH", owner: "PiA",
      marker: "DDDDDDDD-0000-4000-8000-00000000000D", takenOn: "2024-02-29", opens: "18:05:09",
      seenAt: "2024-06-01T01:00:00.123456+05:45", loggedAt: "2024-06-01T18:30:00-03:00",
      report: {ph: 7, list: [1, "2", null]}, raw: [{a: 1}], stage: IN_REVIEW, urgency: RAISED, channel: MAIL,
      readings: [2, null], words: ["{x}", "NULL", null, "back\\slash", ""]}) {
      batchId tray cells ratio mass sterile atoms price note code grade owner marker takenOn opens seenAt loggedAt report raw stage urgency channel readings words } }
  ruby: |
    Sample.create!(
      batch_id: 9007199254740993, tray: 32767, cells: -2147483648, ratio: 0.3, mass: 0.1, sterile: true,
      atoms: -9007199254740993, price: "12345678901234567890.1", note: "it's \\ \"é\"", code: "010", grade: "GH", owner: "PiA",
      marker: "DDDDDDDD-0000-4000-8000-00000000000D", taken_on: "2024-02-29", opens: "18:05:09",
      seen_at: "2024-06-01T01:00:00.123456+05:45", logged_at: "2024-06-01T18:30:00-03:00",
      report: {ph: 7, list: [1, "2", nil]}, raw: [{a: 1}], stage: "in_review", urgency: :raised, channel: :mail,
      readings: [2, nil], words: ["{x}", "NULL", nil, "back\\slash", ""])
- name: variables write false, zero, empty values and a JSON string; null clears and the rest stays
  graphql: >-
    mutation ($input: SampleUpdateInput!) { updateSample(id: "9007199254740993", input: $input) {
      sterile cells note urgency readings report raw atoms price marker stage loggedAt } }
  variables:
    input:
      {
        sterile: false,
        cells: 0,
        note: "",
        urgency: ROUTINE,
        readings: [],
        report: "10.5",
        raw: "{}",
        atoms: 12,
        price: 4.5,
        marker: null,
        stage: null,
      }
  ruby: >-
    Sample.find(9007199254740993).tap { _1.update!(sterile: false, cells: 0, note: "", urgency: :routine, readings: [],
    report: "10.5", raw: "{}", atoms: 12, price: 4.5, marker: nil, stage: nil) }
- name: bytes, arrays of exact types and other types are stored as written and read back
  graphql: >-
    mutation { createParcel(input: {freight: BY_SEA, seal: "AP8Q+/8=", stages: [IN_REVIEW, RECEIVED], serials: ["9007199254740993"],
      fees: ["1.50"], scans: ["2024-05-01T12:00:00.000001+02:00"], host: "10.4.5.6/8", transit: "36 hours", shelves: "[2,4]"}) {
      freight seal stages serials fees scans host transit shelves } }
  data:
    createParcel:
      {
        freight: BY_SEA,
        seal: "AP8Q+/8=",
        stages: [IN_REVIEW, RECEIVED],
        serials: ["9007199254740993"],
        fees: ["1.50"],
        scans: ["2024-05-01T10:00:00.000001Z"],
        host: "10.4.5.6/8",
        transit: "36:00:00",
        shelves: "[2,5)",
      }
  changes:
    - '+ parcels {"id": "new", "fees": [1.50], "host": "10.4.5.6/8", "seal": "\\x00ff10fbff", "scans": ["2024-05-01T10:00:00.000001+00:00"], "stages": ["in_review", "received"], "freight": "by sea", "serials": [9007199254740993], "shelves": "[2,5)", "transit": "36:00:00", "batch_id": null}'
- name: a generated column is computed on a bulk create and on an update
  graphql: >-
    mutation { createCrates(inputs: [{width: 7}, {width: 2, depth: 9}]) { nodes { width depth area } }
      updateCrate(id: 2, input: {width: 10}) { area } }
  ruby: ["Crate.create!([{width: 7}, {width: 2, depth: 9}])", "Crate.find(2).tap { _1.update!(width: 10) }"]
- name: a key that the database fills is not the client's to choose
  graphql: "mutation ($input: CrateCreateInput!) { createCrate(input: $input) { area } }"
  variables: { input: { id: 7, width: 1 } }
  error: BAD_USER_INPUT
- name: a generated column is not an input
  graphql: "mutation ($input: CrateCreateInput!) { createCrate(input: $input) { area } }"
  variables: { input: { width: 1, area: 5 } }
  error: BAD_USER_INPUT
- name: a day that does not exist is refused, not rolled over
  graphql: "query ($day: Date) { samples(where: {takenOn: {eq: $day}}) { id } }"
  variables: { day: "2023-02-30" }
  error: BAD_USER_INPUT
- name: text too long for its column is refused, not cut
  graphql: 'mutation { updateSample(id: 2, input: {code: "123456789"}) { code } }'
  ruby: 'Sample.find(2).tap { _1.update!(code: "123456789") }'
  error: RECORD_INVALID
