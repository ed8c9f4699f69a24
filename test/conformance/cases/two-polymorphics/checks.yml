- name: one row has two polymorphic parents
  graphql: |
    { citations { id citing { __typename ... on Memo { title } ... on WikiPage { title } }
                     cited { __typename ... on Memo { title } ... on Page { title } ... on WikiPage { title space { name } } } } }
- name: each side lists its own rows, by the full name of a namespaced model
  graphql: "{ wikiPages { title outgoingCitations { id } incomingCitations { id } labels { word } } pages { title incomingCitations { id } labels { word } } memos { title outgoingCitations { id } incomingCitations { id } } }"
- name: a name inside a namespace means the model of that namespace
  graphql: "{ wikiSpaces { __typename name pages { __typename title } } wikiPage(id: 1) { title space { name } } page(id: 1) { title } }"
- name: a through holds the type of both ends
  graphql: "{ memos { title citedWikiPages { title } } wikiPages { title citingMemos { title } } }"
- name: one filter or order crosses both parents
  graphql: |
    { across: citations(where: {citing: {memo: {title: {eq: "Budget"}}}, cited: {wikiPage: {space: {name: {eq: "Ops"}}}, memo: {}}}) { id }
      existing: citations(where: {cited: {page: {}}}) { id }
      sorted: citations(orderBy: [{citing: {title: DESC}}, {cited: {title: ASC}}]) { id } }
- name: a stale stored type fails that field alone
  graphql: "{ labels(limit: 5) { word bearer { __typename } } }"
  error: UNKNOWN_TYPE
  data:
    labels:
      - { word: public, bearer: { __typename: Page } }
      - { word: urgent, bearer: { __typename: WikiPage } }
      - { word: stale, bearer: null }
      - { word: urgent, bearer: { __typename: Memo } }
      - { word: blank, bearer: null }
- name: a blank type is no error, nor is a stale one whose parent is not asked for
  graphql: "{ blank: label(id: 5) { bearer { __typename } } stale: label(id: 3) { word bearerType bearerId } }"
- name: a create sets both parents and touches only the one that asks for it
  graphql: "mutation { createCitation(input: {citing: {connect: {memo: {id: 3}}}, cited: {connect: {wikiPage: {id: 3}}}}) { citingType citedType cited { ... on WikiPage { title } } } }"
  ruby: "Citation.create!(citing: Memo.find(3), cited: Wiki::Page.find(3))"
- name: both parents are required
  graphql: 'mutation { createCitation(input: {remark: "orphan"}) { remark } }'
  ruby: 'Citation.create!(remark: "orphan")'
  error: RECORD_INVALID
  issues: [input.citing required, input.cited required]
- name: a parent must exist in the table of its own type
  graphql: "mutation { createCitation(input: {citing: {connect: {memo: {id: 3}}}, cited: {connect: {page: {id: 3}}}}) { remark } }"
  ruby: "Citation.create!(citing: Memo.find(3), cited: Page.find(3))"
  error: NOT_FOUND
- name: a word is free on another type with the same id, and on another id, and the touch climbs two levels
  graphql: 'mutation { a: createLabel(input: {word: "public", bearer: {connect: {wikiPage: {id: 1}}}}) { bearerType } b: updatePage(id: 1, input: {labels: {create: [{word: "urgent"}]}}) { labels { word } } }'
  ruby:
    [
      'Label.create!(word: "public", bearer: Wiki::Page.find(1))',
      'Page.find(1).tap { _1.labels.create!(word: "urgent") }',
    ]
- name: a word is taken on the same parent, also for a nested create
  graphql: 'mutation { updateWikiPage(id: 1, input: {labels: {create: [{word: "fresh"}, {word: "urgent"}]}}) { title } }'
  ruby: 'Wiki::Page.find(1).tap { _1.labels.create!([{word: "fresh"}, {word: "urgent"}]) }'
  error: RECORD_INVALID
  issues: [input.labels.create.1.word taken]
- name: changing only the parent's type checks uniqueness again
  graphql: "mutation { updateLabel(id: 4, input: {bearer: {connect: {wikiPage: {id: 1}}}}) { word } }"
  ruby: "Label.find(4).tap { _1.update!(bearer: Wiki::Page.find(1)) }"
  error: RECORD_INVALID
  issues: [input.word taken]
- name: a move touches the old chain and the new one
  graphql: "mutation { updateLabel(id: 7, input: {bearer: {connect: {wikiPage: {id: 2}}}}) { bearer { ... on WikiPage { title } } } }"
  ruby: "Label.find(7).tap { _1.update!(bearer: Wiki::Page.find(2)) }"
- name: writing a through fills both types and removes only links of its source type
  graphql: "mutation { updateMemo(id: 1, input: {citedWikiPages: {disconnect: [{id: 1}], connect: [{id: 2}]}}) { citedWikiPages { title } outgoingCitationsAggregate { count } } }"
  ruby: "Memo.find(1).tap { _1.cited_wiki_pages.delete(Wiki::Page.find(1)); _1.cited_wiki_pages << Wiki::Page.find(2) }"
- name: a delete removes the rows on both sides and touches the parents that remain
  graphql: "mutation { deleteWikiPage(id: 1) { count } }"
  ruby: "Wiki::Page.find(1).destroy!"
