- name: one record by key, and a missing one
  graphql: "{ post(id: 2) { id title createdAt author { name } } missing: post(id: 77) { id } }"
- name: a post and a photo with one id keep their own comments
  graphql: "{ posts { id comments { body } } photos { id comments { body } } }"
- name: a polymorphic parent is a union, null when blank or gone
  graphql: "{ comments { id commentable { __typename ... on Post { title author { name } } ... on Photo { url } } } }"
- name: four levels cost four statements
  graphql: "{ users { name posts { title comments { body author { name } } } } }"
- name: limits apply to each parent and each alias
  graphql: "{ posts { id first: comments(limit: 1) { id } rest: comments(offset: 1, limit: 5) { id } } }"
- name: filter across a polymorphic parent
  graphql: '{ comments(where: {commentable: {post: {score: {gt: 3}}, photo: {url: {startsWith: "z"}}}}) { id } }'
- name: sort by a column that all members share
  graphql: "{ comments(orderBy: [{commentable: {title: DESC_NULLS_LAST}}]) { id } }"
- name: a negation matches NULL
  graphql: "{ ne: posts(where: {score: {ne: 5}}) { id } not: posts(where: {NOT: {score: {gt: 3}}}) { id } }"
- name: counts and pages for each parent
  graphql: "{ posts { commentsAggregate { count } commentsConnection(first: 2) { totalCount nodes { id } pageInfo { hasNextPage } } } }"
- name: cursors cross ties and NULLs
  walk: { field: posts, arguments: "orderBy: [{score: ASC}]", select: id }
- name: null in a filter is refused
  graphql: "{ posts(where: {score: {eq: null}}) { id } }"
  error: BAD_USER_INPUT
- name: create a parent with its children
  graphql: 'mutation { createPost(input: {title: "New", authorId: 3, comments: {create: [{body: "a"}, {body: "b"}]}}) { title commentsCount comments { body } } }'
  ruby: 'Post.create!(title: "New", author_id: 3, comments_attributes: [{body: "a"}, {body: "b"}])'
- name: one invalid child stores nothing
  graphql: 'mutation { createPost(input: {title: " ", authorId: 3, comments: {create: [{body: "a"}, {body: ""}]}}) { title } }'
  ruby: 'Post.create!(title: " ", author_id: 3, comments_attributes: [{body: "a"}, {body: ""}])'
  error: RECORD_INVALID
  issues: [input.title blank, input.comments.create.1.body blank]
- name: moving a comment to another type with the same id counts and touches both parents
  graphql: "mutation { updateComment(id: 1, input: {commentable: {connect: {photo: {id: 1}}}}) { commentable { ... on Photo { commentsCount } } } }"
  ruby: "Comment.find(1).tap { _1.update!(commentable: Photo.find(1)) }"
- name: deleting a post leaves the comments of the photo with its id
  graphql: "mutation { deletePost(id: 1) { count } }"
  ruby: "Post.find(1).destroy!"
- name: a restricted delete undoes the whole request
  graphql: "mutation { deletePhoto(id: 2) { count } deleteUser(id: 1) { count } }"
  ruby: ["Photo.find(2).destroy!", "User.find(1).destroy!"]
  error: RESTRICTED
