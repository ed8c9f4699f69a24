- name: each scoped has_one reads its own slot of its own type, and the first of surplus rows
  graphql: "{ venues { name logo { file } backdrop { file } } bands { name logo { file } backdrop { file } } }"
- name: a scoped row is also in the unscoped list, and leads back to its owner
  graphql: '{ venues { name artworks { id } posters { file } postersAggregate { count } } artworks(where: {slot: {in: ["logo", "unsorted"]}}) { file owner { __typename ... on Venue { name logo { file } } ... on Band { name } } } }'
- name: a scope on the type column stands in for as
  graphql: "{ venues { name bookingLine { digits } pressLine { digits } nightLine { digits } } bands { name bookingLine { digits } pressLine { digits } } }"
- name: a filter sees only the first row of a has_one
  graphql: |
    { surplus: venues(where: {logo: {file: {eq: "cellar-surplus.svg"}}}) { name }
      older: venues(where: {backdrop: {edition: {eq: 1}}}) { name }
      both: venues(where: {logo: {file: {eq: "cellar.svg"}}, backdrop: {file: {eq: "cellar-new.png"}}}) { name }
      bare: bands(where: {NOT: {logo: {}}}) { name } }
- name: sorting by a has_one with surplus rows yields each parent once
  walk: { field: venues, arguments: "orderBy: [{backdrop: {edition: ASC}}]", select: name }
- name: each scope fills the row created through it
  graphql: 'mutation { createBand(input: {name: "Reeds", logo: {create: {file: "reeds.svg"}}, backdrop: {create: {file: "reeds-wide.png"}}, posters: {create: [{file: "debut.png"}]}, pressLine: {create: {digits: "0203"}}}) { logo { slot file } backdrop { slot file } posters { slot } pressLine { purpose } bookingLine { digits } } }'
  ruby: 'Band.create!(name: "Reeds").tap { _1.create_logo!(file: "reeds.svg"); _1.create_backdrop!(file: "reeds-wide.png"); _1.posters.create!(file: "debut.png"); _1.create_press_line!(digits: "0203") }'
- name: replacing one slot leaves the other slot and the other type
  graphql: 'mutation { updateVenue(id: 1, input: {logo: {create: {file: "dome-2.svg"}}}) { logo { file } backdrop { file } } }'
  ruby: 'Venue.find(1).tap { _1.build_logo(file: "dome-2.svg").save! }'
- name: an invalid replacement keeps the old row
  graphql: 'mutation { updateVenue(id: 1, input: {logo: {create: {file: ""}}}) { name } }'
  ruby: 'Venue.find(1).tap { _1.build_logo(file: "").save! }'
  error: RECORD_INVALID
  issues: [input.logo.create.file blank]
- name: under a unique index the old row goes before the new one comes
  graphql: 'mutation { updateVenue(id: 1, input: {bookingLine: {create: {digits: "0111"}}, nightLine: {create: {purpose: "booking", digits: "0911"}}}) { bookingLine { digits } pressLine { digits } nightLine { digits } } }'
  ruby: 'Venue.find(1).tap { _1.build_booking_line(digits: "0111").save!; _1.build_night_line(purpose: "booking", digits: "0911").save! }'
- name: a second row for one slot breaks the unique index
  graphql: 'mutation { createPhone(input: {purpose: "press", digits: "0299", holder: {connect: {band: {id: 2}}}}) { digits } }'
  ruby: 'Phone.create!(purpose: "press", digits: "0299", holder: Band.find(2))'
  error: RECORD_INVALID
- name: the scope fills a row that is connected
  graphql: "mutation { updateBand(id: 1, input: {logo: {connect: {id: 16}}}) { logo { slot file } backdrop { file } } }"
  data: { updateBand: { logo: { slot: logo, file: loose.png }, backdrop: { file: tides-wide.png } } }
  changes:
    - '- artworks {"id": 1, "file": "tides.svg", "slot": "logo", "edition": null, "owner_id": 1, "owner_type": "Band"}'
    - '- artworks {"id": 16, "file": "loose.png", "slot": "unsorted", "edition": null, "owner_id": null, "owner_type": null}'
    - '+ artworks {"id": 16, "file": "loose.png", "slot": "logo", "edition": null, "owner_id": 1, "owner_type": "Band"}'
- name: a nested update changes only the first of surplus rows
  graphql: 'mutation { updateBand(id: 2, input: {backdrop: {update: {file: "moths-proof.png"}}}) { backdrop { id file } } }'
  ruby: 'Band.find(2).tap { _1.backdrop.update!(file: "moths-proof.png") }'
- name: disconnect removes by the association's dependent
  graphql: "mutation { updateVenue(id: 1, input: {backdrop: {disconnect: true}, pressLine: {disconnect: true}}) { logo { file } backdrop { file } bookingLine { digits } pressLine { digits } } }"
  ruby: "Venue.find(1).tap { _1.backdrop = nil; _1.press_line = nil }"
- name: set removes only inside the scope, by clearing id and type
  graphql: "mutation { updateVenue(id: 1, input: {posters: {set: [{id: 11}]}}) { artworks { file } } }"
  ruby: "Venue.find(1).tap { _1.posters = [Artwork.find(11)] }"
- name: the owner's row in another slot is not found
  graphql: "mutation { updateVenue(id: 1, input: {posters: {delete: [{id: 3}]}}) { name } }"
  ruby: "Venue.find(1).tap { _1.posters.destroy(_1.posters.find(3)) }"
  error: NOT_FOUND
- name: deleting an owner removes what its dependent scopes hold and no more
  graphql: "mutation { deleteVenue(id: 1) { count } }"
  ruby: "Venue.find(1).destroy!"
