- name: cursors ascend across ties into NULLs
  walk: { field: runners, arguments: "orderBy: [{rating: ASC}]", select: id rating }
- name: cursors descend from NULLs, with a second key that runs the other way
  walk: { field: runners, arguments: "orderBy: [{rating: DESC}, {joinedAt: ASC}]", select: id rating joinedAt }
- name: cursors keep microseconds, descending with NULLs last, inside a filter
  walk:
    {
      field: runners,
      arguments: "where: {OR: [{rating: {isNull: true}}, {rating: {lt: 10}}]}, orderBy: [{joinedAt: DESC_NULLS_LAST}]",
      select: id joinedAt,
    }
- name: cursors follow a parent's column with NULLs first, then a count
  walk:
    {
      field: runners,
      arguments: "orderBy: [{club: {name: ASC_NULLS_FIRST}}, {results: {count: DESC}}]",
      select: "id club { name } resultsAggregate { count }",
    }
- name: a composite key with a bigint part breaks ties, ascending
  walk: { field: splits, arguments: "orderBy: [{crossedAt: DESC}]", select: label crossedAt }
- name: sort keys apply in the order written, and a page is cut for each parent
  graphql: >-
    { byRating: runners(orderBy: [{rating: DESC_NULLS_LAST}, {name: DESC}], offset: 1, limit: 5) { name }
      byCoach: runners(orderBy: [{coach: {coach: {name: ASC}}}, {trainees: {count: DESC}}]) { name }
      clubs { id nothing: runners(limit: 0) { id } beyond: runners(offset: 3) { id }
        head: runnersConnection(first: 3, orderBy: [{rating: ASC_NULLS_FIRST}]) { totalCount nodes { id } pageInfo { hasNextPage } }
        tail: runnersConnection(last: 2, where: {rating: {ne: 10}}, orderBy: [{rating: DESC}]) { totalCount nodes { id } pageInfo { hasPreviousPage } } } }
- name: a scope's limit picks the rows of each parent before the client's arguments apply
  graphql: >-
    { runners(where: {id: {in: [1, 2, 3, 5]}}) { id bestResult { id } bestResults { id } bestResultsAggregate { count }
      wide: bestResults(limit: 3) { id } rest: bestResults(offset: 1) { id }
      slow: bestResults(where: {seconds: {gt: 300}}) { id } slowest: bestResults(orderBy: [{seconds: DESC}], limit: 1) { id }
      bestResultsConnection(last: 1) { totalCount nodes { id } } } }
- name: filters and orders see only the rows that a has_one or a scope's limit keeps
  graphql: >-
    { one: runners(where: {bestResult: {seconds: {gt: 300}}}) { id }
      some: runners(where: {bestResults: {some: {seconds: {gte: 330}}}}) { id }
      every: runners(where: {results: {some: {}}, bestResults: {every: {seconds: {lt: 320}}}}) { id }
      byBest: runners(orderBy: [{bestResult: {seconds: DESC_NULLS_LAST}}], limit: 5) { id }
      byCount: runners(orderBy: [{bestResults: {count: DESC}}, {name: DESC}], limit: 4) { id } }
- name: some, every and none with empty lists, NULL columns and a table joined to itself
  graphql: >-
    { every: runners(where: {results: {every: {seconds: {lt: 500}}}}) { id }
      none: runners(where: {results: {none: {seconds: {lt: 300}}}}) { id }
      sameRow: runners(where: {results: {some: {seconds: {lt: 300}, prize: {gt: "4"}}}}) { id }
      together: runners(where: {results: {some: {seconds: {lt: 300}}, none: {seconds: {isNull: true}}}}) { id }
      coached: runners(where: {coach: {name: {eq: "Ada"}}}) { id }
      grand: runners(where: {rating: {eq: 7}, trainees: {some: {trainees: {some: {rating: {isNull: true}}}}}}) { id }
      clubs(where: {runners: {every: {results: {none: {}}}}}) { id } }
- name: logic has two values, so a negation is an exact complement
  graphql: >-
    { notIn: runners(where: {rating: {notIn: [7, 0]}}) { id }
      notOr: runners(where: {NOT: {OR: [{rating: {gt: 7}}, {motto: {contains: "100"}}]}}) { id }
      notBoth: runners(where: {NOT: {rating: {gte: 7}, motto: {startsWith: "go"}}}) { id }
      twice: runners(where: {NOT: {NOT: {rating: {lt: 7}}}}) { id }
      parentNe: runners(where: {club: {name: {ne: "Tyne"}}}) { id }
      notParent: runners(where: {NOT: {club: {name: {eq: "Tyne"}}}}) { id }
      emptyOr: runnersAggregate(where: {OR: []}) { count } emptyAnd: runnersAggregate(where: {AND: []}) { count }
      emptyIn: runnersAggregate(where: {rating: {in: []}}) { count } emptyNotIn: runnersAggregate(where: {rating: {notIn: []}}) { count } }
- name: contains, startsWith and endsWith are literal and case-sensitive
  graphql: >-
    { percent: runners(where: {motto: {contains: "100%"}}) { motto }
      underscore: runners(where: {motto: {startsWith: "go_"}}) { motto }
      backslash: runners(where: {motto: {contains: "\\f"}}) { motto }
      ending: runners(where: {motto: {endsWith: "%"}}) { motto }
      upper: runners(where: {motto: {endsWith: "FAST"}}) { motto }
      empty: runnersAggregate(where: {motto: {contains: ""}}) { count } }
- name: aggregates skip NULLs and apply to each parent, its filter and its scope's limit
  graphql: >-
    { resultsAggregate(where: {runner: {results: {some: {seconds: {gte: 310}}}}}) { count sum { prize pace } min { seconds } max { prize } }
      runners(where: {id: {in: [1, 2]}}) {
        resultsAggregate { count avg { pace } }
        paid: resultsAggregate(where: {prize: {gt: "1"}}) { count sum { prize } }
        bestResultsAggregate { max { seconds } } }
      runner(id: 9) { resultsAggregate { count min { seconds } } } }
  statements: 7
  data:
    resultsAggregate: { count: 7, sum: { prize: "36.80", pace: 23.5 }, min: { seconds: 280 }, max: { prize: "20.00" } }
    runners:
      - {
          resultsAggregate: { count: 4, avg: { pace: 4.5 } },
          paid: { count: 2, sum: { prize: "15.10" } },
          bestResultsAggregate: { max: { seconds: 310 } },
        }
      - {
          resultsAggregate: { count: 3, avg: { pace: 5 } },
          paid: { count: 2, sum: { prize: "21.50" } },
          bestResultsAggregate: { max: { seconds: 400 } },
        }
    runner: { resultsAggregate: { count: 1, min: { seconds: null } } }
- name: an operator whose variable is unset is left out of a read
  graphql: "query ($low: Int, $high: Int) { runners(where: {rating: {gte: $low, lte: $high}}) { name } }"
  variables: { low: 8 }
  data: { runners: [{ name: Ada }] }
- name: a malformed cursor is refused
  graphql: '{ runnersConnection(first: 2, after: "not a cursor") { nodes { id } } }'
  error: BAD_USER_INPUT
- name: a negative limit is refused, also when nested
  graphql: "{ clubs { runners(limit: -1) { id } } }"
  error: BAD_USER_INPUT
- name: an order item that names two things is refused
  graphql: "query ($order: [RunnerOrderBy!]) { runners(orderBy: $order) { id } }"
  variables: { order: [{ rating: ASC, name: ASC }] }
  error: BAD_USER_INPUT
