- name: a uuid is found in either case, alone or beside others
  graphql: >-
    { a: guild(id: "AAAAAAAA-0000-4000-8000-00000000000A") { id name members { name } }
      b: guild(id: "BBBBBBBB-0000-4000-8000-00000000000B") { id name members { name } }
      again: guild(id: "aaaaaaaa-0000-4000-8000-00000000000a") { id } }
- name: an id is compared as a value of its column, and one that cannot be matches no row
  graphql: >-
    { word: member(id: "abc") { id } prefix: member(id: "1abc") { id } huge: member(id: "99999999999999999999") { id }
      guild(id: "1") { id } members(where: {id: {in: ["abc", "2"]}}) { id } others: guilds(where: {id: {ne: "abc"}}) { name }
      potters: members(where: {guildId: {in: ["AAAAAAAA-0000-4000-8000-00000000000A", "abc"]}}) { name } }
  statements: 7
  data:
    word: null
    prefix: null
    huge: null
    guild: null
    members: [{ id: "2" }]
    others: [{ name: Potters }, { name: Weavers }, { name: Coopers }]
    potters: [{ name: Rafa }, { name: Tam }]
- name: citext keys pair in any case, in loads, filters, counts and throughs
  graphql: >-
    { letters { senderHandle sender { handle } } members { handle letters { body } lettersAggregate { count } }
      countries { iso letters { body } } bySif: letters(where: {sender: {name: {eq: "Sif"}}}) { body }
      memberBy(key: {handle: "rAfA"}) { handle } }
- name: a text primary key has its own argument and is matched exactly
  graphql: >-
    { upper: country(iso: "PE") { name members { name countryIso } } lower: country(iso: "pe") { name members { name } }
      padded: country(iso: "007") { iso members { handle } } bare: country(iso: "7") { name }
      memberBy(key: {countryIso: "007", name: "Rafa"}) { handle country { name } } }
- name: an association may join on a column that is not the primary key, where NULL pairs with nothing
  graphql: "{ members { id lockers { label } } lockers { badgeNumber holder { id } } }"
  statements: 4
  data:
    members:
      - { id: "1", lockers: [{ label: north }, { label: attic }] }
      - { id: "2", lockers: [{ label: south }] }
      - { id: "3", lockers: [] }
      - { id: "4", lockers: [] }
      - { id: "10", lockers: [] }
    lockers:
      - { badgeNumber: "1", holder: { id: "2" } }
      - { badgeNumber: "2", holder: { id: "1" } }
      - { badgeNumber: null, holder: null }
      - { badgeNumber: "2", holder: { id: "1" } }
      - { badgeNumber: "5000000000", holder: null }
- name: a text polymorphic id reaches bigint, uuid and text parents through a named fragment, and is null when it cannot
  graphql: >-
    { remarks { body subject { ...Subject } } }
    fragment Subject on RemarkSubject { __typename ... on Member { id handle } ...Hall ... on Country { iso } }
    fragment Hall on Guild { id name }
- name: loads, filters and orders join a text polymorphic id without casting another type's rows
  graphql: >-
    { members(orderBy: [{remarks: {count: DESC}}]) { id remarks { body } } guilds { name remarks { body } }
      noted: members(where: {remarks: {some: {}}}) { id } unnoted: guilds(where: {remarks: {none: {}}}) { name }
      about: remarks(where: {subject: {member: {name: {eq: "Rafa"}}, guild: {}}}) { body }
      orphans: remarks(where: {NOT: {subject: {}}}) { body }
      sorted: remarks(orderBy: [{subject: {name: ASC}}]) { id } }
- name: a type that names no model fails that field alone
  graphql: "{ flags { id target { ... on Member { name } ... on Letter { body } } } }"
  error: UNKNOWN_TYPE
  data:
    flags:
      - { id: "1", target: { name: Sif } }
      - { id: "2", target: null }
      - { id: "3", target: { body: frost } }
      - { id: "4", target: null }
- name: aliases of one association keep their own arguments and selections
  graphql: >-
    { members { one: letters(limit: 1) { id } two: letters(limit: 2) { id } bodies: letters(limit: 1) { body }
      reversed: letters(limit: 1, orderBy: [{id: DESC}]) { id } wet: letters(where: {body: {endsWith: "st"}}) { id }
      a: guild { id } b: guild { name } } }
- name: a view with no key lists, filters and joins both ways
  graphql: >-
    { tallies(orderBy: [{sent: DESC}]) { memberId sent member { name } } talliesAggregate(where: {sent: {gt: 1}}) { count }
      members(orderBy: [{tally: {sent: ASC}}]) { id tally { sent } } }
- name: a key with the columns of two unique keys is refused
  graphql: "mutation ($key: MemberKey!) { updateLetter(id: 6, input: {sender: {connect: $key}}) { body } }"
  variables: { key: { id: "1", handle: Sif } }
  error: BAD_USER_INPUT
- name: connecting stores the parent's own value of the joined column, and a view shows the write
  graphql: >-
    mutation {
      createLetter(input: {body: "sleet", sender: {connect: {handle: "sIF"}}}) { senderHandle sender { tally { sent } } }
      updateLocker(id: 3, input: {holder: {connect: {id: 10}}}) { badgeNumber holder { id } }
      updateCountry(iso: "pe", input: {members: {connect: [{handle: "VERA"}]}}) { members { handle countryIso } } }
  ruby:
    - 'Letter.create!(body: "sleet", sender: Member.find_by!(handle: "sIF"))'
    - "Locker.find(3).tap { _1.update!(holder: Member.find(10)) }"
    - 'Country.find("pe").tap { _1.members << Member.find_by!(handle: "VERA") }'
- name: a text polymorphic id is stored as its parent prints it
  graphql: >-
    mutation {
      updateRemark(id: 10, input: {subject: {connect: {guild: {id: "CCCCCCCC-0000-4000-8000-00000000000C"}}}}) {
        subjectId subject { ... on Guild { remarks { body } } } }
      createGuild(input: {name: "Smiths", remarks: {create: [{body: "loud"}]}}) { name remarks { body } } }
  ruby:
    - 'Remark.find(10).tap { _1.update!(subject: Guild.find("CCCCCCCC-0000-4000-8000-00000000000C")) }'
    - 'Guild.create!(name: "Smiths").tap { _1.remarks.create!(body: "loud") }'
- name: dependents follow citext, custom and text keys
  graphql: "mutation { deleteMember(id: 1) { count } }"
  ruby: "Member.find(1).destroy!"
- name: a key that differs only in case is already in the association
  graphql: >-
    mutation { updateGuild(id: "AAAAAAAA-0000-4000-8000-00000000000A", input: {members: {
      disconnect: [{handle: "TAM"}], update: [{key: {handle: "rafa"}, input: {name: "Rafael"}}]}}) { members { name } } }
  ruby: >-
    Guild.find("AAAAAAAA-0000-4000-8000-00000000000A").tap { _1.members.delete(_1.members.find_by!(handle: "TAM"));
    _1.members.find_by!(handle: "rafa").update!(name: "Rafael") }
- name: a foreign key that its column cannot hold is not found
  graphql: 'mutation { updateMember(id: 4, input: {guildId: "abc"}) { name } }'
  error: NOT_FOUND
