- name: the app's irregular words name root fields
  graphql: "{ fungus(id: 3) { spot } fungi { id } fungiAggregate { count } cave(id: 2) { __typename name } caves { name } }"
- name: a plural may change the first word
  graphql: "{ pointOfEntry(id: 1) { __typename name } pointsOfEntry { name cave { name } } pointsOfEntryConnection(first: 2) { totalCount nodes { id } } }"
- name: the irregular words of Rails still hold
  graphql: "{ person(id: 2) { name } people { name } analysis(id: 4) { verdict } analyses { id } }"
- name: where plural equals singular the list ends in List
  graphql: '{ gear(id: 4) { name } gearList { name } gearListAggregate { count } species(id: 3) { name } speciesBy(key: {name: "inkcap"}) { id } speciesList(orderBy: [{name: DESC}]) { name } }'
- name: the connection of an uncountable word pages
  walk: { field: gearList, arguments: "orderBy: [{grams: ASC}]", select: name }
- name: an association keeps its declared name, be it one record or many
  graphql: "{ people { name gear { name } gearAggregate { count } gearConnection(first: 1) { nodes { name } } } fungi { spot species { name } } caves { name species { name } pointsOfEntry { name } } }"
- name: join tables, keys and through sources are found by inflection
  graphql: "{ people { name caves { name } } speciesList { name caves { name } } caves { name people { name } gear { name } } }"
- name: one word filters as a list on one model and as a record on another
  graphql: '{ caves(where: {species: {some: {name: {eq: "bonnet"}}}}) { name } fungi(where: {species: {name: {eq: "inkcap"}}}) { spot } people(orderBy: [{gear: {count: ASC}}]) { name } }'
- name: the members of a union go by their singular names
  graphql: |
    { analyses { verdict sample { __typename ... on Fungus { spot } ... on Gear { name } ... on PointOfEntry { name } } }
      some: analyses(where: {sample: {gear: {grams: {gt: 500}}, pointOfEntry: {}, fungus: {spot: {eq: "wall"}}}}) { verdict } }
- name: single and bulk create of an uncountable word, with its counter
  graphql: 'mutation { createGear(input: {name: "map", personId: 3}) { name } createGearList(inputs: [{name: "boots", personId: 3}, {name: "flask"}]) { count nodes { name person { gearCount } } } }'
  ruby: ['Gear.create!(name: "map", person_id: 3)', 'Gear.create!([{name: "boots", person_id: 3}, {name: "flask"}])']
- name: bulk update and delete of an uncountable word
  graphql: 'mutation { updateSpeciesList(where: {name: {eq: "bonnet"}}, input: {name: "fairy bonnet"}) { count } deleteGearList(where: {grams: {eq: 200}}) { count } deleteGear(id: 3) { count } }'
  ruby:
    [
      'Species.where(name: "bonnet").to_a.each { _1.update!(name: "fairy bonnet") }',
      "Gear.where(grams: 200).destroy_all",
      "Gear.find(3).destroy!",
    ]
- name: bulk mutations take the irregular plural, as does the counter
  graphql: 'mutation { createFungi(inputs: [{spot: "sump", caveId: 3}, {spot: "arch", caveId: 3, speciesId: 3}]) { count } deletePointsOfEntry(where: {caveId: {eq: 2}}) { count } }'
  ruby:
    [
      'Fungus.create!([{spot: "sump", cave_id: 3}, {spot: "arch", cave_id: 3, species_id: 3}])',
      "PointOfEntry.where(cave_id: 2).destroy_all",
    ]
- name: nested inputs take the names of the associations
  graphql: 'mutation { createCave(input: {name: "Deep", pointsOfEntry: {create: [{name: "slot"}]}, fungi: {create: [{spot: "rim", species: {create: {name: "waxcap"}}}]}, people: {connect: [{id: 3}]}}) { fungiCount species { name } pointsOfEntry { name } people { name } } }'
  ruby: 'Cave.create!(name: "Deep").tap { _1.points_of_entry.create!(name: "slot"); _1.fungi.create!(spot: "rim", species: Species.new(name: "waxcap")); _1.people << Person.find(3) }'
- name: dependents follow the inflected keys
  graphql: "mutation { deleteCave(id: 2) { count } }"
  ruby: "Cave.find(2).destroy!"
