- name: a through follows the order of its join rows and lists a repeat once, at its first position
  graphql: "{ episodes { id performers { name } } }"
- name: a through sorts by its own scope, then its source's, then that of the association it goes through
  graphql: "{ episodes(where: {id: {in: [1, 2, 6]}}) { id performersByAge { name } } shows { id performers { name } } }"
- name: a chain four deep costs one statement
  graphql: "{ networks { name people { name } } }"
- name: a scope in the middle of a chain narrows all that lies beyond it
  graphql: "{ networks { name liveShows { title } liveEpisodes { title } episodes { title } } }"
- name: a has_one through, with an irregular plural, is null when its link is missing
  graphql: "{ stations { name boardOfReview { name } } networks { boardsOfReview { name } } boardsOfReview { name stations { name } } }"
- name: a through may start with a belongs_to and come back to its own table
  graphql: "{ episodes { id station { name } network { name } siblings { id } } }"
- name: a self-join keeps its direction, also when nested in itself
  graphql: "{ people { name pupils { name } mentors { name } grandPupils { name } } }"
- name: counts, limits and offsets see each record once
  graphql: >-
    { shows { id performersAggregate { count } performers(offset: 1, limit: 3) { name }
        performersConnection(last: 2) { totalCount nodes { name } pageInfo { hasPreviousPage } } }
      people(orderBy: [{shows: {count: DESC}}, {episodes: {count: ASC}}]) { name showsAggregate { count } } }
- name: filters and orders cross a through without repeating the parent
  graphql: >-
    { some: networks(where: {people: {some: {age: {gte: 30}}}}) { name }
      every: episodes(where: {performers: {every: {age: {gte: 30}}}}) { id }
      none: people(where: {grandPupils: {none: {name: {eq: "Cleo"}}}}) { name }
      one: episodes(where: {NOT: {network: {name: {eq: "Coastal"}}}}) { id }
      sorted: episodes(orderBy: [{network: {name: DESC_NULLS_LAST}}]) { id }
      networks { people(where: {age: {lt: 50}}, orderBy: [{age: ASC}]) { name } } }
- name: a has_one inside a through keeps only the first row of each parent
  graphql: >-
    { stations { name latestEpisodes { title } }
      shows(where: {id: {in: [1, 2, 4]}}) { title latestPerformers { name } }
      withAbel: shows(where: {latestPerformers: {some: {name: {eq: "Abel"}}}}) { title } }
  statements: 5
  data:
    stations:
      - { name: Ridge, latestEpisodes: [{ title: Ascent }] }
      - { name: Pier, latestEpisodes: [{ title: Slack }] }
      - { name: Cove, latestEpisodes: [{ title: Flight }] }
      - { name: Pirate, latestEpisodes: [{ title: Hiss }] }
      - { name: Silent, latestEpisodes: [] }
    shows:
      - { title: Gulls, latestPerformers: [] }
      - { title: Tides, latestPerformers: [{ name: Dara }, { name: Bram }, { name: Abel }] }
      - { title: Peaks, latestPerformers: [{ name: Dara }, { name: Esme }, { name: Abel }] }
    withAbel: [{ title: Tides }, { title: Peaks }]
- name: connecting adds a join row only for what is not yet connected
  graphql: "mutation { updateEpisode(id: 2, input: {performers: {connect: [{id: 3}, {id: 6}, {id: 6}]}}) { performers { name } } }"
  ruby: "Episode.find(2).tap { _1.performers << (Person.find([3, 6]) - _1.performers.to_a) }"
- name: disconnecting removes every join row of the pair and keeps the target
  graphql: "mutation { updateEpisode(id: 1, input: {performers: {disconnect: [{id: 4}]}}) { performers { name } } }"
  ruby: "Episode.find(1).tap { _1.performers.delete(Person.find(4)) }"
- name: writes on a self-join put each key on its own side
  graphql: >-
    mutation { updatePerson(id: 3, input: {mentors: {set: [{id: 2}, {id: 5}]}, pupils: {create: [{name: "Gus"}]}}) {
      mentors { name } pupils { name } } }
  ruby: 'Person.find(3).tap { _1.mentor_ids = [2, 5]; _1.pupils.create!(name: "Gus") }'
- name: a has_one through makes its link and removes it
  graphql: >-
    mutation {
      linked: updateStation(id: 5, input: {boardOfReview: {connect: {id: 3}}}) { boardOfReview { name } }
      unlinked: updateStation(id: 3, input: {boardOfReview: {disconnect: true}}) { boardOfReview { name } } }
  ruby:
    - "Station.find(5).tap { _1.board_of_review = BoardOfReview.find(3) }"
    - "Station.find(3).tap { _1.board_of_review = nil }"
- name: replacing the target of a has_one through repoints its link
  graphql: "mutation { updateStation(id: 2, input: {boardOfReview: {connect: {id: 1}}}) { boardOfReview { name stations { name } } } }"
  ruby: "Station.find(2).tap { _1.board_of_review = BoardOfReview.find(1) }"
- name: a through that ends in a has_many has no nested input
  graphql: "mutation ($input: NetworkUpdateInput!) { updateNetwork(id: 1, input: $input) { name } }"
  variables: { input: { shows: { connect: [{ id: "6" }] } } }
  error: BAD_USER_INPUT
