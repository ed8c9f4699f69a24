- name: a root field takes the primary key by its own name
  graphql: |
    { recipe(idRecipe: 3) { idRecipe strTitle servingCount } herb(idHerb: 1) { idHerb strName } herbBy(key: {strName: "thyme"}) { idHerb }
      padded: cookbook(shelfMark: "007") { shelfMark strTitle } bare: cookbook(shelfMark: "7") { strTitle } }
- name: a column named id need not be the key
  graphql: "{ herbs(where: {id: {eq: 2}}) { idHerb id } }"
  data: { herbs: [{ idHerb: "3", id: 2 }, { idHerb: "5", id: 2 }] }
- name: a join table with its own key names reads both ways, and a doubled link once
  graphql: "{ recipes { idRecipe herbs { strName } herbsAggregate { count } } herbs { idHerb recipes { strTitle } } }"
- name: a join table from a model to itself has a direction
  graphql: "{ herbs { strName substitutes { strName } originals { strName } } }"
- name: a through crosses a keyless model on a text key
  graphql: "{ cookbooks { shelfMark recipes { strTitle herbs { strName } } } recipes { idRecipe cookbooks { shelfMark } } }"
- name: a keyless model lists every row, with its parents
  graphql: |
    { listings(orderBy: [{refBook: ASC}, {order: DESC}]) { refBook idRecipe order cookbook { strTitle } recipe { strTitle } }
      cookbooks { shelfMark listings(orderBy: [{order: DESC}], limit: 2) { order } listingsAggregate { count } recipesAggregate { count } } }
- name: filters and counts cross both join tables
  graphql: |
    { cookbooks(where: {recipes: {some: {herbs: {some: {strName: {eq: "basil"}}}}}}) { shelfMark }
      every: recipes(where: {herbs: {every: {strName: {in: ["thyme", "parsley"]}}}}) { strTitle }
      counted: recipes(orderBy: [{herbs: {count: DESC}}]) { strTitle } }
- name: cursors break ties by a key that is not named id
  walk: { field: recipes, arguments: "orderBy: [{servingCount: DESC}]", select: idRecipe }
- name: a new record is linked to old and new records
  graphql: 'mutation { createRecipe(input: {strTitle: "Soup", servingCount: 6, herbs: {connect: [{strName: "sorrel"}], create: [{strName: "dill"}]}, cookbooks: {connect: [{shelfMark: "7"}]}}) { herbs { strName } cookbooks { strTitle } } }'
  ruby: 'Recipe.create!(strTitle: "Soup", ServingCount: 6).tap { _1.herbs << Herb.find_by!(strName: "sorrel"); _1.herbs.create!(strName: "dill"); _1.cookbooks << Cookbook.find("7") }'
- name: connecting twice, or what is connected, adds no second link
  graphql: 'mutation { updateRecipe(idRecipe: 1, input: {herbs: {connect: [{idHerb: 1}, {idHerb: 2}, {idHerb: 2}]}, cookbooks: {connect: [{shelfMark: "007"}]}}) { herbs { strName } } }'
  data: { updateRecipe: { herbs: [{ strName: basil }, { strName: thyme }, { strName: parsley }] } }
  changes: ['+ lnkRecipeHerb {"idDish": 1, "idPlant": 2}']
- name: disconnect removes every copy of one link and keeps the record
  graphql: 'mutation { updateRecipe(idRecipe: 2, input: {herbs: {disconnect: [{idHerb: 3}]}}) { herbs { strName } } updateCookbook(shelfMark: "K-2", input: {recipes: {disconnect: [{idRecipe: 3}]}}) { recipes { strTitle } } }'
  ruby:
    [
      "Recipe.find(2).tap { _1.herbs.delete(Herb.find(3)) }",
      'Cookbook.find("K-2").tap { _1.recipes.delete(Recipe.find(3)) }',
    ]
- name: set through a keyless model leaves the rows that stay as they are
  graphql: 'mutation { updateCookbook(shelfMark: "007", input: {recipes: {set: [{idRecipe: 4}, {idRecipe: 5}]}}) { recipes { strTitle } } }'
  ruby: 'Cookbook.find("007").tap { _1.recipes = Recipe.find(4, 5) }'
- name: set on a join table to the same model writes one direction, and an empty set clears
  graphql: "mutation { updateHerb(idHerb: 3, input: {substitutes: {set: [{idHerb: 2}, {idHerb: 4}]}}) { substitutes { strName } originals { strName } } updateRecipe(idRecipe: 1, input: {herbs: {set: []}}) { herbs { strName } } }"
  ruby: ["Herb.find(3).tap { _1.substitutes = Herb.find(2, 4) }", "Recipe.find(1).tap { _1.herbs = [] }"]
- name: disconnecting what is not linked is not found
  graphql: 'mutation { updateRecipe(idRecipe: 1, input: {strTitle: "Paste", herbs: {disconnect: [{idHerb: 2}]}}) { strTitle } }'
  error: NOT_FOUND
- name: deleting a record removes its links and not their other ends
  graphql: "mutation { deleteRecipe(idRecipe: 3) { count } deleteHerb(idHerb: 5) { count } }"
  ruby: ["Recipe.find(3).destroy!", "Herb.find(5).destroy!"]
- name: a text key is given on create and reaches the join row
  graphql: 'mutation { createCookbook(input: {shelfMark: "0042", strTitle: "Spring", recipes: {connect: [{idRecipe: 5}]}}) { shelfMark recipes { strTitle } } }'
  ruby: 'Cookbook.create!(shelfMark: "0042", strTitle: "Spring").tap { _1.recipes << Recipe.find(5) }'
