- name: the to-many verbs run in their fixed order, not as written
  graphql: >-
    mutation { updateTrip(id: 1, input: {bags: {
      create: [{code: "J"}],
      connectOrCreate: [{key: {code: "H"}, create: {code: "H", kilos: 80}}, {key: {code: "I"}, create: {code: "I", kilos: 9}}],
      connect: [{id: 5}],
      update: [{key: {id: 6}, input: {kilos: 60}}],
      set: [{id: 3}, {code: "F"}],
      disconnect: [{id: 2}],
      delete: [{id: 1}]}}) { bags(orderBy: [{code: ASC}]) { code kilos } } }
  ruby: |
    Trip.find(1).tap do |trip|
      trip.bags.destroy(trip.bags.find(1))
      trip.bags.delete(trip.bags.find(2))
      trip.bags = [Bag.find(3), Bag.find_by!(code: "F")]
      trip.bags.find(6).update!(kilos: 60)
      trip.bags << Bag.find(5)
      trip.bags << Bag.create_with(kilos: 80).find_or_create_by!(code: "H") << Bag.create_with(kilos: 9).find_or_create_by!(code: "I")
      trip.bags.create!(code: "J")
    end
- name: every verb on a belongs_to
  graphql: >-
    mutation {
      made: updateTrip(id: 3, input: {guide: {create: {email: "bea@example.com", name: "Bea"}}}) { guide { name } }
      joined: updateTrip(id: 3, input: {guide: {connect: {email: "xia@example.com"}}}) { guide { name } }
      found: updateTrip(id: 1, input: {guide: {connectOrCreate: {key: {email: "una@example.com"}, create: {email: "una@example.com", name: "Other"}}}}) { guide { name } }
      changed: updateTrip(id: 2, input: {guide: {update: {phone: null}}}) { guide { name phone } }
      parted: updateTrip(id: 5, input: {guide: {disconnect: true}}) { guide { name } }
      removed: updateTrip(id: 4, input: {guide: {delete: true}}) { guide { name } } }
  ruby:
    - 'Trip.find(3).tap { _1.update!(guide: Guide.create!(email: "bea@example.com", name: "Bea")) }'
    - 'Trip.find(3).tap { _1.update!(guide: Guide.find_by!(email: "xia@example.com")) }'
    - 'Trip.find(1).tap { _1.update!(guide: Guide.create_with(name: "Other").find_or_create_by!(email: "una@example.com")) }'
    - "Trip.find(2).tap { _1.guide.update!(phone: nil) }"
    - "Trip.find(5).tap { _1.update!(guide: nil) }"
    - "Trip.find(4).tap { |trip| guide = trip.guide; trip.update!(guide: nil); guide.destroy! }"
- name: every verb on a has_one, whose old row makes way under a unique index
  graphql: >-
    mutation {
      replaced: updateTrip(id: 1, input: {visa: {create: {number: "V-101"}}, journal: {connect: {id: 3}}}) { visa { number } journal { heading } }
      changed: updateTrip(id: 2, input: {visa: {update: {number: "V-201"}}, journal: {delete: true}}) { visa { number } journal { heading } }
      parted: updateTrip(id: 4, input: {visa: {disconnect: true}, journal: {disconnect: true}}) { visa { number } journal { heading } }
      kept: updateTrip(id: 2, input: {visa: {connect: {id: 1}}}) { visa { number } }
      missed: updateTrip(id: 5, input: {journal: {connectOrCreate: {key: {id: 77}, create: {heading: "Tides"}}}}) { journal { heading } } }
  ruby:
    - 'Trip.find(1).tap { _1.visa = Visa.new(number: "V-101"); _1.journal = Journal.find(3) }'
    - 'Trip.find(2).tap { _1.visa.update!(number: "V-201"); _1.journal.destroy! }'
    - "Trip.find(4).tap { _1.visa = nil; _1.journal = nil }"
    - "Trip.find(2).tap { _1.visa = Visa.find(1) }"
    - 'Trip.find(5).tap { _1.journal = Journal.find_by(id: 77) || Journal.create!(heading: "Tides") }'
- name: an invalid replacement leaves the old has_one in place
  graphql: 'mutation { updateTrip(id: 1, input: {seats: 13, visa: {create: {number: ""}}}) { title } }'
  ruby: 'Trip.find(1).tap { _1.update!(seats: 13); _1.visa.destroy!; Visa.create!(trip: _1, number: "") }'
  error: RECORD_INVALID
  issues: [input.visa.create.number blank]
- name: a nested update cannot reach another parent's child
  graphql: "mutation { updateTrip(id: 1, input: {bags: {update: [{key: {id: 1}, input: {kilos: 2}}, {key: {id: 6}, input: {kilos: 2}}]}}) { title } }"
  ruby: "Trip.find(1).tap { |trip| [1, 6].each { trip.bags.find(_1).update!(kilos: 2) } }"
  error: NOT_FOUND
- name: a nested delete cannot reach another parent's child
  graphql: "mutation { updateTrip(id: 1, input: {stops: {delete: [{id: 2}, {id: 1}]}}) { title } }"
  ruby: "Trip.find(1).tap { |trip| [2, 1].each { trip.stops.find(_1).destroy! } }"
  error: NOT_FOUND
- name: two new siblings that break a uniqueness rule are a validation error on the second
  graphql: 'mutation { createTrip(input: {title: "Karst", stops: {create: [{place: "Quay"}, {place: "Cave"}, {place: "Cave"}]}}) { title } }'
  ruby: 'Trip.create!(title: "Karst").tap { |trip| %w[Quay Cave Cave].each { trip.stops.create!(place: _1) } }'
  error: RECORD_INVALID
  issues: [input.stops.create.2.place taken]
- name: a rule with no index behind it allows many snapshots but one cover, also among new siblings
  graphql: >-
    mutation { updateTrip(id: 1, input: {pictures: {create: [
      {kind: SNAPSHOT, file: "a.jpg"}, {kind: COVER, file: "b.jpg"}, {kind: COVER, file: "c.jpg"}]}}) { title } }
  ruby: 'Trip.find(1).tap { _1.pictures.create!([{kind: :snapshot, file: "a.jpg"}, {kind: :cover, file: "b.jpg"}, {kind: :cover, file: "c.jpg"}]) }'
  error: RECORD_INVALID
  issues: [input.pictures.create.2.kind taken]
- name: join rows get timestamps, defaults and arrays, whether made directly or by a through
  graphql: >-
    mutation { updateTrip(id: 2, input: {
      hikers: {connect: [{id: 2}]},
      bookings: {
        update: [{key: {id: 1}, input: {diets: []}}],
        create: [{nights: [3, 1], diets: ["no nuts", "a,b"], hiker: {create: {name: "Cato"}}}]}}) {
      hikers { name } bookings(orderBy: [{hiker: {name: ASC}}]) { nights diets hiker { name } } } }
  ruby: |
    Trip.find(2).tap do |trip|
      trip.hikers << Hiker.find(2)
      trip.update!(bookings_attributes: [{id: 1, diets: []}, {nights: [3, 1], diets: ["no nuts", "a,b"], hiker: Hiker.new(name: "Cato")}])
    end
- name: upsert updates what its key finds and creates what it does not
  graphql: >-
    mutation {
      old: upsertGuide(key: {email: "una@example.com"}, create: {email: "una@example.com", name: "Made", trips: {create: [{title: "Never"}]}}, update: {name: "Una B"}) {
        name phone trips { title } }
      new: upsertGuide(key: {email: "dov@example.com"}, create: {email: "dov@example.com", name: "Dov", trips: {connect: [{id: 3}]}}, update: {name: "Changed"}) {
        name phone trips { title } } }
  ruby:
    - 'Guide.find_by!(email: "una@example.com").tap { _1.update!(name: "Una B") }'
    - 'Guide.create!(email: "dov@example.com", name: "Dov").tap { _1.trips << Trip.find(3) }'
- name: bulk forms take nested input and return the rows they matched, even those that match no longer
  graphql: >-
    mutation {
      createTrips(inputs: [
        {title: "Lakes", guideId: 4, pictures: {create: [{kind: COVER, file: "l.jpg"}, {kind: SNAPSHOT, file: "m.jpg"}, {kind: SNAPSHOT, file: "n.jpg"}]}},
        {title: "Moor", seats: 2}]) { count nodes { title seats pictures(orderBy: [{file: ASC}]) { kind file } } }
      updateBags(where: {trip: {title: {eq: "Fjord"}}}, input: {tripId: 3}) { count nodes { code trip { title } } }
      deleteBags(where: {tripId: {isNull: true}}) { count }
      nothing: deleteBags(where: {id: {in: []}}) { count } }
  ruby:
    - 'Trip.create!([{title: "Lakes", guide_id: 4, pictures_attributes: [{kind: :cover, file: "l.jpg"}, {kind: :snapshot, file: "m.jpg"}, {kind: :snapshot, file: "n.jpg"}]}, {title: "Moor", seats: 2}])'
    - 'Bag.where(trip: Trip.where(title: "Fjord")).order(:id).each { _1.update!(trip_id: 3) }'
    - "Bag.where(trip_id: nil).destroy_all"
    - "Bag.where(id: []).destroy_all"
- name: a bulk create reports every invalid input and stores none
  graphql: 'mutation { createTrips(inputs: [{title: "Marsh"}, {title: ""}, {title: "Far too long a title"}]) { count } }'
  ruby: 'Trip.create!([{title: "Marsh"}, {title: ""}, {title: "Far too long a title"}])'
  error: RECORD_INVALID
  issues: [inputs.1.title blank, inputs.2.title too_long]
- name: a bulk update refuses an empty filter
  graphql: "mutation { updateBags(where: {}, input: {kilos: 0}) { count } }"
  error: BAD_USER_INPUT
- name: a bulk delete refuses an unset variable, even beside a condition that is set
  graphql: "mutation ($code: String) { deleteBags(where: {kilos: {gt: 0}, code: {eq: $code}}) { count } }"
  variables: {}
  error: BAD_USER_INPUT
- name: an update raises the lock version, whether or not it was given
  graphql: >-
    mutation {
      given: updateQuote(id: 1, input: {price: 550, lockVersion: 3}) { price lockVersion }
      omitted: updateQuote(id: 2, input: {price: 350}) { price lockVersion } }
  ruby:
    - "Quote.find(1).tap { _1.update!(price: 550, lock_version: 3) }"
    - "Quote.find(2).tap { _1.update!(price: 350) }"
- name: a stale lock version is a conflict that undoes the whole request
  graphql: >-
    mutation {
      first: updateQuote(id: 2, input: {price: 310, lockVersion: 0}) { price }
      second: updateQuote(id: 2, input: {price: 320, lockVersion: 0}) { price } }
  ruby:
    - "Quote.find(2).tap { _1.update!(price: 310, lock_version: 0) }"
    - "Quote.find(2).tap { _1.update!(price: 320, lock_version: 0) }"
  error: CONFLICT
