- name: a recipe and a lesson with one id keep their own tags
  graphql: "{ recipes { id tags { name } } lessons { id tags { name } } }"
- name: a source type picks one kind of parent and skips a dangling link
  graphql: "{ tags { name recipes { title } lessons { title } recipesAggregate { count } } }"
- name: a nested through keeps the type condition of every hop
  graphql: "{ menus { name recipes { title } recipeTags { name } lessonTags { name } authors { name } } }"
- name: filters and orders keep the type condition
  graphql: >-
    { basics: recipes(where: {tags: {some: {name: {eq: "basics"}}}}) { id }
      both: recipes(where: {AND: [{tags: {some: {name: {eq: "soup"}}}}, {tags: {some: {name: {eq: "winter"}}}}]}) { id }
      noLessons: tags(where: {lessons: {none: {}}}) { name }
      soup: menus(where: {lessonTags: {some: {name: {eq: "soup"}}}}) { name }
      popular: tags(orderBy: [{recipes: {count: DESC}}]) { name } }
- name: a role on the join row narrows a through, wherever the scope is declared
  graphql: >-
    { recipes { title authors { name } tasters { name } } cooks { name recipes { title } }
      byInes: recipes(where: {authors: {some: {name: {eq: "Ines"}}}}) { title } }
- name: a polymorphic source with no source type is a list of the union
  graphql: "{ menus { name items { __typename ... on Recipe { title minutes } ... on Lesson { title level } } } }"
  statements: 3
  data:
    menus:
      - name: Starter
        items:
          - { __typename: Recipe, title: Dal, minutes: 40 }
          - { __typename: Lesson, title: Knives, level: 1 }
          - { __typename: Recipe, title: Borscht, minutes: 90 }
      - name: Weekend
        items:
          - { __typename: Recipe, title: Pho, minutes: 240 }
          - { __typename: Lesson, title: Stock, level: 2 }
      - { name: Blank, items: [] }
      - { name: Classroom, items: [{ __typename: Lesson, title: Yeast, level: null }] }
- name: connectOrCreate reuses a tag, makes a missing one, and counts a repeated key once
  graphql: >-
    mutation { createLesson(input: {title: "Brine", tags: {connectOrCreate: [
      {key: {name: "basics"}, create: {name: "basics"}},
      {key: {name: "salt"}, create: {name: "salt"}},
      {key: {name: "salt"}, create: {name: "salt"}}]}}) { title tags { name } } }
  ruby: 'Lesson.create!(title: "Brine").tap { |lesson| lesson.tags << %w[basics salt].map { Tag.find_or_create_by!(name: _1) } }'
- name: set keeps the join rows that stay and spares the lesson with the same id
  graphql: 'mutation { updateRecipe(id: 1, input: {tags: {set: [{name: "soup"}, {id: 2}, {id: 2}]}}) { tags { name } } }'
  ruby: 'Recipe.find(1).tap { _1.tags = [Tag.find_by!(name: "soup"), Tag.find(2)] }'
- name: an empty set removes all the links of one parent and no tag
  graphql: "mutation { updateLesson(id: 1, input: {tags: {set: []}}) { tags { name } } }"
  ruby: "Lesson.find(1).tap { _1.tags = [] }"
- name: a write from the tag's side stores and respects the source type
  graphql: >-
    mutation {
      winter: updateTag(id: 3, input: {recipes: {disconnect: [{id: 1}]}}) { recipes { title } lessons { title } }
      soup: updateTag(id: 1, input: {lessons: {connect: [{id: 1}], create: [{title: "Skimming"}]}}) { recipes { title } lessons { title } } }
  ruby:
    - "Tag.find(3).tap { _1.recipes.delete(Recipe.find(1)) }"
    - 'Tag.find(1).tap { _1.lessons << Lesson.find(1); _1.lessons.create!(title: "Skimming") }'
- name: a tag of the lesson with the same id is not in the recipe's association
  graphql: "mutation { updateRecipe(id: 1, input: {tags: {disconnect: [{id: 2}]}}) { title } }"
  ruby: "Recipe.find(1).tap { _1.tags.delete(_1.tags.find(2)) }"
  error: NOT_FOUND
- name: delete on a through destroys the target with its links
  graphql: 'mutation { updateRecipe(id: 1, input: {tags: {delete: [{name: "winter"}]}}) { tags { name } } }'
  ruby: 'Recipe.find(1).tap { _1.tags.find_by!(name: "winter").destroy! }'
- name: a bulk update links every matching record that lacks the link
  graphql: >-
    mutation { updateRecipes(where: {minutes: {lt: 100}}, input: {tags: {connect: [{name: "soup"}]}}) {
      count nodes { title tags { name } } } }
  ruby: 'Recipe.where(minutes: ...100).order(:id).each { _1.tags |= [Tag.find_by!(name: "soup")] }'
- name: a scoped through fills the role of the join rows it makes
  graphql: >-
    mutation { createRecipe(input: {title: "Congee", authors: {connect: [{id: 3}], create: [{name: "Kit"}]}, tasters: {connect: [{id: 1}]}}) {
      authors { name } tasters { name } } }
  ruby: 'Recipe.create!(title: "Congee").tap { _1.authors << Cook.find(3); _1.authors.create!(name: "Kit"); _1.tasters << Cook.find(1) }'
- name: a cook linked in one role can be connected in another
  graphql: "mutation { updateRecipe(id: 1, input: {authors: {connect: [{id: 2}]}}) { authors { name } tasters { name } } }"
  ruby: "Recipe.find(1).tap { _1.authors << Cook.find(2) }"
- name: a join row is made with a new polymorphic parent
  graphql: >-
    mutation { createEntry(input: {menuId: 3, rank: 1, item: {create: {lesson: {title: "Searing", tags: {connect: [{id: 2}]}}}}}) {
      item { __typename } menu { recipes { title } lessons { title } lessonTags { name } } } }
  ruby: 'Entry.create!(menu_id: 3, rank: 1, item: Lesson.create!(title: "Searing").tap { _1.tags << Tag.find(2) })'
