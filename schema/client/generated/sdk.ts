import type { DocumentNode } from 'graphql';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string | number; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  /** A whole number of any size, as a string. Inputs also take a number. */
  BigInt: { input: string | number; output: string; }
  /** An instant in UTC, such as "2024-01-31T09:30:00.000Z". Inputs take any offset. */
  DateTime: { input: string; output: string; }
  /** An exact decimal number, as a string such as "2.30". Inputs also take a number. */
  Decimal: { input: string | number; output: string; }
};

/** Changes to `Comment.author`. Give exactly one. */
export type AuthorOfCommentInput =
  /** Links what already exists. */
  { connect: UserKey; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Links what the key finds, and otherwise creates it. */
  { connect?: never; connectOrCreate: UserConnectOrCreateInput; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Creates and links. */
  { connect?: never; connectOrCreate?: never; create: UserCreateInput; delete?: never; disconnect?: never; update?: never; }
  |  /** Destroys what is in the association, and its link. */
  { connect?: never; connectOrCreate?: never; create?: never; delete: Scalars['Boolean']['input']; disconnect?: never; update?: never; }
  |  /** Removes the link, as the association's `dependent` says. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect: Scalars['Boolean']['input']; update?: never; }
  |  /** Changes what is in the association. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update: UserUpdateInput; };

/** Changes to `Photo.author`. Give exactly one. */
export type AuthorOfPhotoInput =
  /** Links what already exists. */
  { connect: UserKey; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Links what the key finds, and otherwise creates it. */
  { connect?: never; connectOrCreate: UserConnectOrCreateInput; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Creates and links. */
  { connect?: never; connectOrCreate?: never; create: UserCreateInput; delete?: never; disconnect?: never; update?: never; }
  |  /** Destroys what is in the association, and its link. */
  { connect?: never; connectOrCreate?: never; create?: never; delete: Scalars['Boolean']['input']; disconnect?: never; update?: never; }
  |  /** Removes the link, as the association's `dependent` says. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect: Scalars['Boolean']['input']; update?: never; }
  |  /** Changes what is in the association. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update: UserUpdateInput; };

/** Changes to `Post.author`. Give exactly one. */
export type AuthorOfPostInput =
  /** Links what already exists. */
  { connect: UserKey; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Links what the key finds, and otherwise creates it. */
  { connect?: never; connectOrCreate: UserConnectOrCreateInput; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Creates and links. */
  { connect?: never; connectOrCreate?: never; create: UserCreateInput; delete?: never; disconnect?: never; update?: never; }
  |  /** Destroys what is in the association, and its link. */
  { connect?: never; connectOrCreate?: never; create?: never; delete: Scalars['Boolean']['input']; disconnect?: never; update?: never; }
  |  /** Removes the link, as the association's `dependent` says. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect: Scalars['Boolean']['input']; update?: never; }
  |  /** Changes what is in the association. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update: UserUpdateInput; };

/** Conditions on a value of type Boolean. All that are given must hold. */
export type BooleanFilter = {
  /** Is equal to this. */
  eq?: InputMaybe<Scalars['Boolean']['input']>;
  /** Is one of these. */
  in?: InputMaybe<Array<Scalars['Boolean']['input']>>;
  /** Is null, or for `false` is not. */
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  /** Is not equal to this, or is null. */
  ne?: InputMaybe<Scalars['Boolean']['input']>;
  /** Is none of these, or is null. */
  notIn?: InputMaybe<Array<Scalars['Boolean']['input']>>;
};

/** Which kind of CommentCommentable to connect. Give exactly one. */
export type CommentCommentableConnectInput =
  /** One Photo. */
  { photo: PhotoKey; post?: never; }
  |  /** One Post. */
  { photo?: never; post: PostKey; };

/** Which kind of CommentCommentable to connectOrCreate. Give exactly one. */
export type CommentCommentableConnectOrCreateInput =
  /** One Photo. */
  { photo: PhotoConnectOrCreateInput; post?: never; }
  |  /** One Post. */
  { photo?: never; post: PostConnectOrCreateInput; };

/** Which kind of CommentCommentable to create. Give exactly one. */
export type CommentCommentableCreateInput =
  /** One Photo. */
  { photo: PhotoCreateInput; post?: never; }
  |  /** One Post. */
  { photo?: never; post: PostCreateInput; };

/** One thing to sort by, which every CommentCommentable has. */
export type CommentCommentableOrderBy =
  /** Sorts by `authorId`. */
  { authorId: OrderDirection; commentsCount?: never; createdAt?: never; id?: never; published?: never; updatedAt?: never; }
  |  /** Sorts by `commentsCount`. */
  { authorId?: never; commentsCount: OrderDirection; createdAt?: never; id?: never; published?: never; updatedAt?: never; }
  |  /** Sorts by `createdAt`. */
  { authorId?: never; commentsCount?: never; createdAt: OrderDirection; id?: never; published?: never; updatedAt?: never; }
  |  /** Sorts by `id`. */
  { authorId?: never; commentsCount?: never; createdAt?: never; id: OrderDirection; published?: never; updatedAt?: never; }
  |  /** Sorts by `published`. */
  { authorId?: never; commentsCount?: never; createdAt?: never; id?: never; published: OrderDirection; updatedAt?: never; }
  |  /** Sorts by `updatedAt`. */
  { authorId?: never; commentsCount?: never; createdAt?: never; id?: never; published?: never; updatedAt: OrderDirection; };

/** Which kind of CommentCommentable to update. Give exactly one. */
export type CommentCommentableUpdateInput =
  /** One Photo. */
  { photo: PhotoUpdateInput; post?: never; }
  |  /** One Post. */
  { photo?: never; post: PostUpdateInput; };

/** Conditions on one CommentCommentable, by member. Any one that is given may match. */
export type CommentCommentableWhere = {
  /** Is of the model Photo, and meets this. */
  photo?: InputMaybe<PhotoWhere>;
  /** Is of the model Post, and meets this. */
  post?: InputMaybe<PostWhere>;
};

/** A key of Comment, and what to create if there is none. */
export type CommentConnectOrCreateInput = {
  /** What to create if there is none. */
  create: CommentCreateInput;
  /** Names the record. */
  key: CommentKey;
};

/** A new Comment. */
export type CommentCreateInput = {
  /** Changes to `author`. */
  author?: InputMaybe<AuthorOfCommentInput>;
  /** The value for `authorId`. */
  authorId?: InputMaybe<Scalars['ID']['input']>;
  /** The value for `body`. */
  body: Scalars['String']['input'];
  /** Changes to `commentable`. */
  commentable?: InputMaybe<CommentableOfCommentInput>;
};

/** Names one Comment. Give `id`. */
export type CommentKey = {
  /** The row's `id`. */
  id?: InputMaybe<Scalars['ID']['input']>;
};

/** A key of Comment, and the changes to make. */
export type CommentKeyedUpdateInput = {
  /** The changes to make. */
  input: CommentUpdateInput;
  /** Names the record. */
  key: CommentKey;
};

/** Conditions on a list of Comment. */
export type CommentListFilter = {
  /** Every item meets this, as it does in an empty list. */
  every?: InputMaybe<CommentWhere>;
  /** No item meets this. */
  none?: InputMaybe<CommentWhere>;
  /** At least one item meets this. */
  some?: InputMaybe<CommentWhere>;
};

/** One thing to sort a list of Comment by. */
export type CommentOrderBy =
  /** Sorts by a field of `author`. */
  { author: UserOrderBy; authorId?: never; body?: never; commentable?: never; commentableId?: never; commentableType?: never; createdAt?: never; id?: never; updatedAt?: never; }
  |  /** Sorts by `authorId`. */
  { author?: never; authorId: OrderDirection; body?: never; commentable?: never; commentableId?: never; commentableType?: never; createdAt?: never; id?: never; updatedAt?: never; }
  |  /** Sorts by `body`. */
  { author?: never; authorId?: never; body: OrderDirection; commentable?: never; commentableId?: never; commentableType?: never; createdAt?: never; id?: never; updatedAt?: never; }
  |  /** Sorts by a field of `commentable`. */
  { author?: never; authorId?: never; body?: never; commentable: CommentCommentableOrderBy; commentableId?: never; commentableType?: never; createdAt?: never; id?: never; updatedAt?: never; }
  |  /** Sorts by `commentableId`. */
  { author?: never; authorId?: never; body?: never; commentable?: never; commentableId: OrderDirection; commentableType?: never; createdAt?: never; id?: never; updatedAt?: never; }
  |  /** Sorts by `commentableType`. */
  { author?: never; authorId?: never; body?: never; commentable?: never; commentableId?: never; commentableType: OrderDirection; createdAt?: never; id?: never; updatedAt?: never; }
  |  /** Sorts by `createdAt`. */
  { author?: never; authorId?: never; body?: never; commentable?: never; commentableId?: never; commentableType?: never; createdAt: OrderDirection; id?: never; updatedAt?: never; }
  |  /** Sorts by `id`. */
  { author?: never; authorId?: never; body?: never; commentable?: never; commentableId?: never; commentableType?: never; createdAt?: never; id: OrderDirection; updatedAt?: never; }
  |  /** Sorts by `updatedAt`. */
  { author?: never; authorId?: never; body?: never; commentable?: never; commentableId?: never; commentableType?: never; createdAt?: never; id?: never; updatedAt: OrderDirection; };

/** Changes to one Comment. What is left out stays, and `null` clears. */
export type CommentUpdateInput = {
  /** Changes to `author`. */
  author?: InputMaybe<AuthorOfCommentInput>;
  /** The value for `authorId`. */
  authorId?: InputMaybe<Scalars['ID']['input']>;
  /** The value for `body`. */
  body?: InputMaybe<Scalars['String']['input']>;
  /** Changes to `commentable`. */
  commentable?: InputMaybe<CommentableOfCommentInput>;
};

/** Conditions on one Comment. All that are given must hold. */
export type CommentWhere = {
  /** All of these hold. */
  AND?: InputMaybe<Array<CommentWhere>>;
  /** This does not hold. */
  NOT?: InputMaybe<CommentWhere>;
  /** At least one of these holds. */
  OR?: InputMaybe<Array<CommentWhere>>;
  /** `author` exists and meets this. `{}` means that it exists. */
  author?: InputMaybe<UserWhere>;
  /** Conditions on `authorId`. */
  authorId?: InputMaybe<IdFilter>;
  /** Conditions on `body`. */
  body?: InputMaybe<StringFilter>;
  /** `commentable` exists and meets this. `{}` means that it exists. */
  commentable?: InputMaybe<CommentCommentableWhere>;
  /** Conditions on `commentableId`. */
  commentableId?: InputMaybe<IdFilter>;
  /** Conditions on `commentableType`. */
  commentableType?: InputMaybe<StringFilter>;
  /** Conditions on `createdAt`. */
  createdAt?: InputMaybe<DateTimeFilter>;
  /** Conditions on `id`. */
  id?: InputMaybe<IdFilter>;
  /** Conditions on `updatedAt`. */
  updatedAt?: InputMaybe<DateTimeFilter>;
};

/** Changes to `Comment.commentable`. Give exactly one. */
export type CommentableOfCommentInput =
  /** Links what already exists. */
  { connect: CommentCommentableConnectInput; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Links what the key finds, and otherwise creates it. */
  { connect?: never; connectOrCreate: CommentCommentableConnectOrCreateInput; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Creates and links. */
  { connect?: never; connectOrCreate?: never; create: CommentCommentableCreateInput; delete?: never; disconnect?: never; update?: never; }
  |  /** Destroys what is in the association, and its link. */
  { connect?: never; connectOrCreate?: never; create?: never; delete: Scalars['Boolean']['input']; disconnect?: never; update?: never; }
  |  /** Removes the link, as the association's `dependent` says. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect: Scalars['Boolean']['input']; update?: never; }
  |  /** Changes what is in the association. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update: CommentCommentableUpdateInput; };

/** Changes to `Photo.comments`. They are applied in the order listed here. */
export type CommentsOfPhotoInput = {
  /** Links what already exists. */
  connect?: InputMaybe<Array<CommentKey>>;
  /** Links what the key finds, and otherwise creates it. */
  connectOrCreate?: InputMaybe<Array<CommentConnectOrCreateInput>>;
  /** Creates and links. */
  create?: InputMaybe<Array<CommentCreateInput>>;
  /** Destroys what is in the association, and its link. */
  delete?: InputMaybe<Array<CommentKey>>;
  /** Removes the link, as the association's `dependent` says. */
  disconnect?: InputMaybe<Array<CommentKey>>;
  /** Makes these the only records in the association. */
  set?: InputMaybe<Array<CommentKey>>;
  /** Changes what is in the association. */
  update?: InputMaybe<Array<CommentKeyedUpdateInput>>;
};

/** Changes to `Post.comments`. They are applied in the order listed here. */
export type CommentsOfPostInput = {
  /** Links what already exists. */
  connect?: InputMaybe<Array<CommentKey>>;
  /** Links what the key finds, and otherwise creates it. */
  connectOrCreate?: InputMaybe<Array<CommentConnectOrCreateInput>>;
  /** Creates and links. */
  create?: InputMaybe<Array<CommentCreateInput>>;
  /** Destroys what is in the association, and its link. */
  delete?: InputMaybe<Array<CommentKey>>;
  /** Removes the link, as the association's `dependent` says. */
  disconnect?: InputMaybe<Array<CommentKey>>;
  /** Makes these the only records in the association. */
  set?: InputMaybe<Array<CommentKey>>;
  /** Changes what is in the association. */
  update?: InputMaybe<Array<CommentKeyedUpdateInput>>;
};

/** Changes to `User.comments`. They are applied in the order listed here. */
export type CommentsOfUserInput = {
  /** Links what already exists. */
  connect?: InputMaybe<Array<CommentKey>>;
  /** Links what the key finds, and otherwise creates it. */
  connectOrCreate?: InputMaybe<Array<CommentConnectOrCreateInput>>;
  /** Creates and links. */
  create?: InputMaybe<Array<CommentCreateInput>>;
  /** Destroys what is in the association, and its link. */
  delete?: InputMaybe<Array<CommentKey>>;
  /** Removes the link, as the association's `dependent` says. */
  disconnect?: InputMaybe<Array<CommentKey>>;
  /** Makes these the only records in the association. */
  set?: InputMaybe<Array<CommentKey>>;
  /** Changes what is in the association. */
  update?: InputMaybe<Array<CommentKeyedUpdateInput>>;
};

/** What to sort a list's owners by. */
export type CountOrderBy =
  /** Sorts by the number of items. */
  { count: OrderDirection; };

/** Conditions on a value of type DateTime. All that are given must hold. */
export type DateTimeFilter = {
  /** Is equal to this. */
  eq?: InputMaybe<Scalars['DateTime']['input']>;
  /** Is greater than this. */
  gt?: InputMaybe<Scalars['DateTime']['input']>;
  /** Is this or greater. */
  gte?: InputMaybe<Scalars['DateTime']['input']>;
  /** Is one of these. */
  in?: InputMaybe<Array<Scalars['DateTime']['input']>>;
  /** Is null, or for `false` is not. */
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  /** Is less than this. */
  lt?: InputMaybe<Scalars['DateTime']['input']>;
  /** Is this or less. */
  lte?: InputMaybe<Scalars['DateTime']['input']>;
  /** Is not equal to this, or is null. */
  ne?: InputMaybe<Scalars['DateTime']['input']>;
  /** Is none of these, or is null. */
  notIn?: InputMaybe<Array<Scalars['DateTime']['input']>>;
};

/** Conditions on a value of type ID. All that are given must hold. */
export type IdFilter = {
  /** Is equal to this. */
  eq?: InputMaybe<Scalars['ID']['input']>;
  /** Is greater than this. */
  gt?: InputMaybe<Scalars['ID']['input']>;
  /** Is this or greater. */
  gte?: InputMaybe<Scalars['ID']['input']>;
  /** Is one of these. */
  in?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Is null, or for `false` is not. */
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  /** Is less than this. */
  lt?: InputMaybe<Scalars['ID']['input']>;
  /** Is this or less. */
  lte?: InputMaybe<Scalars['ID']['input']>;
  /** Is not equal to this, or is null. */
  ne?: InputMaybe<Scalars['ID']['input']>;
  /** Is none of these, or is null. */
  notIn?: InputMaybe<Array<Scalars['ID']['input']>>;
};

/** Conditions on a value of type Int. All that are given must hold. */
export type IntFilter = {
  /** Is equal to this. */
  eq?: InputMaybe<Scalars['Int']['input']>;
  /** Is greater than this. */
  gt?: InputMaybe<Scalars['Int']['input']>;
  /** Is this or greater. */
  gte?: InputMaybe<Scalars['Int']['input']>;
  /** Is one of these. */
  in?: InputMaybe<Array<Scalars['Int']['input']>>;
  /** Is null, or for `false` is not. */
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  /** Is less than this. */
  lt?: InputMaybe<Scalars['Int']['input']>;
  /** Is this or less. */
  lte?: InputMaybe<Scalars['Int']['input']>;
  /** Is not equal to this, or is null. */
  ne?: InputMaybe<Scalars['Int']['input']>;
  /** Is none of these, or is null. */
  notIn?: InputMaybe<Array<Scalars['Int']['input']>>;
};

/** Which way to sort, and where nulls go. */
export type OrderDirection =
  /** Least first, and nulls last. */
  | 'ASC'
  /** Least first, after the nulls. */
  | 'ASC_NULLS_FIRST'
  /** Greatest first, after the nulls. */
  | 'DESC'
  /** Greatest first, and nulls last. */
  | 'DESC_NULLS_LAST';

/** A key of Photo, and what to create if there is none. */
export type PhotoConnectOrCreateInput = {
  /** What to create if there is none. */
  create: PhotoCreateInput;
  /** Names the record. */
  key: PhotoKey;
};

/** A new Photo. */
export type PhotoCreateInput = {
  /** Changes to `author`. */
  author?: InputMaybe<AuthorOfPhotoInput>;
  /** The value for `authorId`. */
  authorId?: InputMaybe<Scalars['ID']['input']>;
  /** The value for `caption`. */
  caption?: InputMaybe<Scalars['String']['input']>;
  /** Changes to `comments`. */
  comments?: InputMaybe<CommentsOfPhotoInput>;
  /** The value for `published`. */
  published?: InputMaybe<Scalars['Boolean']['input']>;
  /** Changes to `taggings`. */
  taggings?: InputMaybe<TaggingsOfPhotoInput>;
  /** Changes to `tags`. */
  tags?: InputMaybe<TagsOfPhotoInput>;
  /** The value for `url`. */
  url: Scalars['String']['input'];
};

/** Names one Photo. Give `id`. */
export type PhotoKey = {
  /** The row's `id`. */
  id?: InputMaybe<Scalars['ID']['input']>;
};

/** A key of Photo, and the changes to make. */
export type PhotoKeyedUpdateInput = {
  /** The changes to make. */
  input: PhotoUpdateInput;
  /** Names the record. */
  key: PhotoKey;
};

/** Conditions on a list of Photo. */
export type PhotoListFilter = {
  /** Every item meets this, as it does in an empty list. */
  every?: InputMaybe<PhotoWhere>;
  /** No item meets this. */
  none?: InputMaybe<PhotoWhere>;
  /** At least one item meets this. */
  some?: InputMaybe<PhotoWhere>;
};

/** One thing to sort a list of Photo by. */
export type PhotoOrderBy =
  /** Sorts by a field of `author`. */
  { author: UserOrderBy; authorId?: never; caption?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; published?: never; taggings?: never; tags?: never; updatedAt?: never; url?: never; }
  |  /** Sorts by `authorId`. */
  { author?: never; authorId: OrderDirection; caption?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; published?: never; taggings?: never; tags?: never; updatedAt?: never; url?: never; }
  |  /** Sorts by `caption`. */
  { author?: never; authorId?: never; caption: OrderDirection; comments?: never; commentsCount?: never; createdAt?: never; id?: never; published?: never; taggings?: never; tags?: never; updatedAt?: never; url?: never; }
  |  /** Sorts by the size of `comments`. */
  { author?: never; authorId?: never; caption?: never; comments: CountOrderBy; commentsCount?: never; createdAt?: never; id?: never; published?: never; taggings?: never; tags?: never; updatedAt?: never; url?: never; }
  |  /** Sorts by `commentsCount`. */
  { author?: never; authorId?: never; caption?: never; comments?: never; commentsCount: OrderDirection; createdAt?: never; id?: never; published?: never; taggings?: never; tags?: never; updatedAt?: never; url?: never; }
  |  /** Sorts by `createdAt`. */
  { author?: never; authorId?: never; caption?: never; comments?: never; commentsCount?: never; createdAt: OrderDirection; id?: never; published?: never; taggings?: never; tags?: never; updatedAt?: never; url?: never; }
  |  /** Sorts by `id`. */
  { author?: never; authorId?: never; caption?: never; comments?: never; commentsCount?: never; createdAt?: never; id: OrderDirection; published?: never; taggings?: never; tags?: never; updatedAt?: never; url?: never; }
  |  /** Sorts by `published`. */
  { author?: never; authorId?: never; caption?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; published: OrderDirection; taggings?: never; tags?: never; updatedAt?: never; url?: never; }
  |  /** Sorts by the size of `taggings`. */
  { author?: never; authorId?: never; caption?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; published?: never; taggings: CountOrderBy; tags?: never; updatedAt?: never; url?: never; }
  |  /** Sorts by the size of `tags`. */
  { author?: never; authorId?: never; caption?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; published?: never; taggings?: never; tags: CountOrderBy; updatedAt?: never; url?: never; }
  |  /** Sorts by `updatedAt`. */
  { author?: never; authorId?: never; caption?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; published?: never; taggings?: never; tags?: never; updatedAt: OrderDirection; url?: never; }
  |  /** Sorts by `url`. */
  { author?: never; authorId?: never; caption?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; published?: never; taggings?: never; tags?: never; updatedAt?: never; url: OrderDirection; };

/** Changes to one Photo. What is left out stays, and `null` clears. */
export type PhotoUpdateInput = {
  /** Changes to `author`. */
  author?: InputMaybe<AuthorOfPhotoInput>;
  /** The value for `authorId`. */
  authorId?: InputMaybe<Scalars['ID']['input']>;
  /** The value for `caption`. */
  caption?: InputMaybe<Scalars['String']['input']>;
  /** Changes to `comments`. */
  comments?: InputMaybe<CommentsOfPhotoInput>;
  /** The value for `published`. */
  published?: InputMaybe<Scalars['Boolean']['input']>;
  /** Changes to `taggings`. */
  taggings?: InputMaybe<TaggingsOfPhotoInput>;
  /** Changes to `tags`. */
  tags?: InputMaybe<TagsOfPhotoInput>;
  /** The value for `url`. */
  url?: InputMaybe<Scalars['String']['input']>;
};

/** Conditions on one Photo. All that are given must hold. */
export type PhotoWhere = {
  /** All of these hold. */
  AND?: InputMaybe<Array<PhotoWhere>>;
  /** This does not hold. */
  NOT?: InputMaybe<PhotoWhere>;
  /** At least one of these holds. */
  OR?: InputMaybe<Array<PhotoWhere>>;
  /** `author` exists and meets this. `{}` means that it exists. */
  author?: InputMaybe<UserWhere>;
  /** Conditions on `authorId`. */
  authorId?: InputMaybe<IdFilter>;
  /** Conditions on `caption`. */
  caption?: InputMaybe<StringFilter>;
  /** Conditions on the list `comments`. */
  comments?: InputMaybe<CommentListFilter>;
  /** Conditions on `commentsCount`. */
  commentsCount?: InputMaybe<IntFilter>;
  /** Conditions on `createdAt`. */
  createdAt?: InputMaybe<DateTimeFilter>;
  /** Conditions on `id`. */
  id?: InputMaybe<IdFilter>;
  /** Conditions on `published`. */
  published?: InputMaybe<BooleanFilter>;
  /** Conditions on the list `taggings`. */
  taggings?: InputMaybe<TaggingListFilter>;
  /** Conditions on the list `tags`. */
  tags?: InputMaybe<TagListFilter>;
  /** Conditions on `updatedAt`. */
  updatedAt?: InputMaybe<DateTimeFilter>;
  /** Conditions on `url`. */
  url?: InputMaybe<StringFilter>;
};

/** Changes to `User.photos`. They are applied in the order listed here. */
export type PhotosOfUserInput = {
  /** Links what already exists. */
  connect?: InputMaybe<Array<PhotoKey>>;
  /** Links what the key finds, and otherwise creates it. */
  connectOrCreate?: InputMaybe<Array<PhotoConnectOrCreateInput>>;
  /** Creates and links. */
  create?: InputMaybe<Array<PhotoCreateInput>>;
  /** Destroys what is in the association, and its link. */
  delete?: InputMaybe<Array<PhotoKey>>;
  /** Removes the link, as the association's `dependent` says. */
  disconnect?: InputMaybe<Array<PhotoKey>>;
  /** Makes these the only records in the association. */
  set?: InputMaybe<Array<PhotoKey>>;
  /** Changes what is in the association. */
  update?: InputMaybe<Array<PhotoKeyedUpdateInput>>;
};

/** A key of Post, and what to create if there is none. */
export type PostConnectOrCreateInput = {
  /** What to create if there is none. */
  create: PostCreateInput;
  /** Names the record. */
  key: PostKey;
};

/** A new Post. */
export type PostCreateInput = {
  /** Changes to `author`. */
  author?: InputMaybe<AuthorOfPostInput>;
  /** The value for `authorId`. */
  authorId?: InputMaybe<Scalars['ID']['input']>;
  /** The value for `body`. */
  body: Scalars['String']['input'];
  /** Changes to `comments`. */
  comments?: InputMaybe<CommentsOfPostInput>;
  /** The value for `published`. */
  published?: InputMaybe<Scalars['Boolean']['input']>;
  /** Changes to `taggings`. */
  taggings?: InputMaybe<TaggingsOfPostInput>;
  /** Changes to `tags`. */
  tags?: InputMaybe<TagsOfPostInput>;
  /** The value for `title`. */
  title: Scalars['String']['input'];
};

/** Names one Post. Give `id`, or `authorId` with `title`. */
export type PostKey = {
  /** The row's `authorId`. */
  authorId?: InputMaybe<Scalars['ID']['input']>;
  /** The row's `id`. */
  id?: InputMaybe<Scalars['ID']['input']>;
  /** The row's `title`. */
  title?: InputMaybe<Scalars['String']['input']>;
};

/** A key of Post, and the changes to make. */
export type PostKeyedUpdateInput = {
  /** The changes to make. */
  input: PostUpdateInput;
  /** Names the record. */
  key: PostKey;
};

/** Conditions on a list of Post. */
export type PostListFilter = {
  /** Every item meets this, as it does in an empty list. */
  every?: InputMaybe<PostWhere>;
  /** No item meets this. */
  none?: InputMaybe<PostWhere>;
  /** At least one item meets this. */
  some?: InputMaybe<PostWhere>;
};

/** One thing to sort a list of Post by. */
export type PostOrderBy =
  /** Sorts by a field of `author`. */
  { author: UserOrderBy; authorId?: never; body?: never; commenters?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; latestComment?: never; published?: never; taggings?: never; tags?: never; title?: never; updatedAt?: never; }
  |  /** Sorts by `authorId`. */
  { author?: never; authorId: OrderDirection; body?: never; commenters?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; latestComment?: never; published?: never; taggings?: never; tags?: never; title?: never; updatedAt?: never; }
  |  /** Sorts by `body`. */
  { author?: never; authorId?: never; body: OrderDirection; commenters?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; latestComment?: never; published?: never; taggings?: never; tags?: never; title?: never; updatedAt?: never; }
  |  /** Sorts by the size of `commenters`. */
  { author?: never; authorId?: never; body?: never; commenters: CountOrderBy; comments?: never; commentsCount?: never; createdAt?: never; id?: never; latestComment?: never; published?: never; taggings?: never; tags?: never; title?: never; updatedAt?: never; }
  |  /** Sorts by the size of `comments`. */
  { author?: never; authorId?: never; body?: never; commenters?: never; comments: CountOrderBy; commentsCount?: never; createdAt?: never; id?: never; latestComment?: never; published?: never; taggings?: never; tags?: never; title?: never; updatedAt?: never; }
  |  /** Sorts by `commentsCount`. */
  { author?: never; authorId?: never; body?: never; commenters?: never; comments?: never; commentsCount: OrderDirection; createdAt?: never; id?: never; latestComment?: never; published?: never; taggings?: never; tags?: never; title?: never; updatedAt?: never; }
  |  /** Sorts by `createdAt`. */
  { author?: never; authorId?: never; body?: never; commenters?: never; comments?: never; commentsCount?: never; createdAt: OrderDirection; id?: never; latestComment?: never; published?: never; taggings?: never; tags?: never; title?: never; updatedAt?: never; }
  |  /** Sorts by `id`. */
  { author?: never; authorId?: never; body?: never; commenters?: never; comments?: never; commentsCount?: never; createdAt?: never; id: OrderDirection; latestComment?: never; published?: never; taggings?: never; tags?: never; title?: never; updatedAt?: never; }
  |  /** Sorts by a field of `latestComment`. */
  { author?: never; authorId?: never; body?: never; commenters?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; latestComment: CommentOrderBy; published?: never; taggings?: never; tags?: never; title?: never; updatedAt?: never; }
  |  /** Sorts by `published`. */
  { author?: never; authorId?: never; body?: never; commenters?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; latestComment?: never; published: OrderDirection; taggings?: never; tags?: never; title?: never; updatedAt?: never; }
  |  /** Sorts by the size of `taggings`. */
  { author?: never; authorId?: never; body?: never; commenters?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; latestComment?: never; published?: never; taggings: CountOrderBy; tags?: never; title?: never; updatedAt?: never; }
  |  /** Sorts by the size of `tags`. */
  { author?: never; authorId?: never; body?: never; commenters?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; latestComment?: never; published?: never; taggings?: never; tags: CountOrderBy; title?: never; updatedAt?: never; }
  |  /** Sorts by `title`. */
  { author?: never; authorId?: never; body?: never; commenters?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; latestComment?: never; published?: never; taggings?: never; tags?: never; title: OrderDirection; updatedAt?: never; }
  |  /** Sorts by `updatedAt`. */
  { author?: never; authorId?: never; body?: never; commenters?: never; comments?: never; commentsCount?: never; createdAt?: never; id?: never; latestComment?: never; published?: never; taggings?: never; tags?: never; title?: never; updatedAt: OrderDirection; };

/** Changes to one Post. What is left out stays, and `null` clears. */
export type PostUpdateInput = {
  /** Changes to `author`. */
  author?: InputMaybe<AuthorOfPostInput>;
  /** The value for `authorId`. */
  authorId?: InputMaybe<Scalars['ID']['input']>;
  /** The value for `body`. */
  body?: InputMaybe<Scalars['String']['input']>;
  /** Changes to `comments`. */
  comments?: InputMaybe<CommentsOfPostInput>;
  /** The value for `published`. */
  published?: InputMaybe<Scalars['Boolean']['input']>;
  /** Changes to `taggings`. */
  taggings?: InputMaybe<TaggingsOfPostInput>;
  /** Changes to `tags`. */
  tags?: InputMaybe<TagsOfPostInput>;
  /** The value for `title`. */
  title?: InputMaybe<Scalars['String']['input']>;
};

/** Conditions on one Post. All that are given must hold. */
export type PostWhere = {
  /** All of these hold. */
  AND?: InputMaybe<Array<PostWhere>>;
  /** This does not hold. */
  NOT?: InputMaybe<PostWhere>;
  /** At least one of these holds. */
  OR?: InputMaybe<Array<PostWhere>>;
  /** `author` exists and meets this. `{}` means that it exists. */
  author?: InputMaybe<UserWhere>;
  /** Conditions on `authorId`. */
  authorId?: InputMaybe<IdFilter>;
  /** Conditions on `body`. */
  body?: InputMaybe<StringFilter>;
  /** Conditions on the list `commenters`. */
  commenters?: InputMaybe<UserListFilter>;
  /** Conditions on the list `comments`. */
  comments?: InputMaybe<CommentListFilter>;
  /** Conditions on `commentsCount`. */
  commentsCount?: InputMaybe<IntFilter>;
  /** Conditions on `createdAt`. */
  createdAt?: InputMaybe<DateTimeFilter>;
  /** Conditions on `id`. */
  id?: InputMaybe<IdFilter>;
  /** `latestComment` exists and meets this. `{}` means that it exists. */
  latestComment?: InputMaybe<CommentWhere>;
  /** Conditions on `published`. */
  published?: InputMaybe<BooleanFilter>;
  /** Conditions on the list `taggings`. */
  taggings?: InputMaybe<TaggingListFilter>;
  /** Conditions on the list `tags`. */
  tags?: InputMaybe<TagListFilter>;
  /** Conditions on `title`. */
  title?: InputMaybe<StringFilter>;
  /** Conditions on `updatedAt`. */
  updatedAt?: InputMaybe<DateTimeFilter>;
};

/** Changes to `Tag.posts`. They are applied in the order listed here. */
export type PostsOfTagInput = {
  /** Links what already exists. */
  connect?: InputMaybe<Array<PostKey>>;
  /** Links what the key finds, and otherwise creates it. */
  connectOrCreate?: InputMaybe<Array<PostConnectOrCreateInput>>;
  /** Creates and links. */
  create?: InputMaybe<Array<PostCreateInput>>;
  /** Destroys what is in the association, and its link. */
  delete?: InputMaybe<Array<PostKey>>;
  /** Removes the link, as the association's `dependent` says. */
  disconnect?: InputMaybe<Array<PostKey>>;
  /** Makes these the only records in the association. */
  set?: InputMaybe<Array<PostKey>>;
  /** Changes what is in the association. */
  update?: InputMaybe<Array<PostKeyedUpdateInput>>;
};

/** Changes to `User.posts`. They are applied in the order listed here. */
export type PostsOfUserInput = {
  /** Links what already exists. */
  connect?: InputMaybe<Array<PostKey>>;
  /** Links what the key finds, and otherwise creates it. */
  connectOrCreate?: InputMaybe<Array<PostConnectOrCreateInput>>;
  /** Creates and links. */
  create?: InputMaybe<Array<PostCreateInput>>;
  /** Destroys what is in the association, and its link. */
  delete?: InputMaybe<Array<PostKey>>;
  /** Removes the link, as the association's `dependent` says. */
  disconnect?: InputMaybe<Array<PostKey>>;
  /** Makes these the only records in the association. */
  set?: InputMaybe<Array<PostKey>>;
  /** Changes what is in the association. */
  update?: InputMaybe<Array<PostKeyedUpdateInput>>;
};

/** Conditions on a value of type String. All that are given must hold. */
export type StringFilter = {
  /** Contains this: as literal text, as all the items of a list, or as part of a JSON value. */
  contains?: InputMaybe<Scalars['String']['input']>;
  /** Ends with this literal text. */
  endsWith?: InputMaybe<Scalars['String']['input']>;
  /** Is equal to this. */
  eq?: InputMaybe<Scalars['String']['input']>;
  /** Is greater than this. */
  gt?: InputMaybe<Scalars['String']['input']>;
  /** Is this or greater. */
  gte?: InputMaybe<Scalars['String']['input']>;
  /** Matches this SQL pattern, in any case. */
  ilike?: InputMaybe<Scalars['String']['input']>;
  /** Is one of these. */
  in?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Is null, or for `false` is not. */
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  /** Matches this SQL pattern, where `%` is any text and `_` any character. */
  like?: InputMaybe<Scalars['String']['input']>;
  /** Is less than this. */
  lt?: InputMaybe<Scalars['String']['input']>;
  /** Is this or less. */
  lte?: InputMaybe<Scalars['String']['input']>;
  /** Is not equal to this, or is null. */
  ne?: InputMaybe<Scalars['String']['input']>;
  /** Is none of these, or is null. */
  notIn?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Starts with this literal text. */
  startsWith?: InputMaybe<Scalars['String']['input']>;
};

/** A key of Tag, and what to create if there is none. */
export type TagConnectOrCreateInput = {
  /** What to create if there is none. */
  create: TagCreateInput;
  /** Names the record. */
  key: TagKey;
};

/** A new Tag. */
export type TagCreateInput = {
  /** The value for `name`. */
  name: Scalars['String']['input'];
  /** Changes to `posts`. */
  posts?: InputMaybe<PostsOfTagInput>;
  /** Changes to `taggings`. */
  taggings?: InputMaybe<TaggingsOfTagInput>;
};

/** Names one Tag. Give `id`, or `name`. */
export type TagKey = {
  /** The row's `id`. */
  id?: InputMaybe<Scalars['ID']['input']>;
  /** The row's `name`. */
  name?: InputMaybe<Scalars['String']['input']>;
};

/** A key of Tag, and the changes to make. */
export type TagKeyedUpdateInput = {
  /** The changes to make. */
  input: TagUpdateInput;
  /** Names the record. */
  key: TagKey;
};

/** Conditions on a list of Tag. */
export type TagListFilter = {
  /** Every item meets this, as it does in an empty list. */
  every?: InputMaybe<TagWhere>;
  /** No item meets this. */
  none?: InputMaybe<TagWhere>;
  /** At least one item meets this. */
  some?: InputMaybe<TagWhere>;
};

/** Changes to `Tagging.tag`. Give exactly one. */
export type TagOfTaggingInput =
  /** Links what already exists. */
  { connect: TagKey; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Links what the key finds, and otherwise creates it. */
  { connect?: never; connectOrCreate: TagConnectOrCreateInput; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Creates and links. */
  { connect?: never; connectOrCreate?: never; create: TagCreateInput; delete?: never; disconnect?: never; update?: never; }
  |  /** Destroys what is in the association, and its link. */
  { connect?: never; connectOrCreate?: never; create?: never; delete: Scalars['Boolean']['input']; disconnect?: never; update?: never; }
  |  /** Removes the link, as the association's `dependent` says. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect: Scalars['Boolean']['input']; update?: never; }
  |  /** Changes what is in the association. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update: TagUpdateInput; };

/** One thing to sort a list of Tag by. */
export type TagOrderBy =
  /** Sorts by `id`. */
  { id: OrderDirection; name?: never; posts?: never; taggables?: never; taggings?: never; }
  |  /** Sorts by `name`. */
  { id?: never; name: OrderDirection; posts?: never; taggables?: never; taggings?: never; }
  |  /** Sorts by the size of `posts`. */
  { id?: never; name?: never; posts: CountOrderBy; taggables?: never; taggings?: never; }
  |  /** Sorts by the size of `taggables`. */
  { id?: never; name?: never; posts?: never; taggables: CountOrderBy; taggings?: never; }
  |  /** Sorts by the size of `taggings`. */
  { id?: never; name?: never; posts?: never; taggables?: never; taggings: CountOrderBy; };

/** Conditions on a list of TagTaggable. */
export type TagTaggableListFilter = {
  /** Every item meets this, as it does in an empty list. */
  every?: InputMaybe<TagTaggableWhere>;
  /** No item meets this. */
  none?: InputMaybe<TagTaggableWhere>;
  /** At least one item meets this. */
  some?: InputMaybe<TagTaggableWhere>;
};

/** One thing to sort by, which every TagTaggable has. */
export type TagTaggableOrderBy =
  /** Sorts by `authorId`. */
  { authorId: OrderDirection; commentsCount?: never; createdAt?: never; id?: never; published?: never; updatedAt?: never; }
  |  /** Sorts by `commentsCount`. */
  { authorId?: never; commentsCount: OrderDirection; createdAt?: never; id?: never; published?: never; updatedAt?: never; }
  |  /** Sorts by `createdAt`. */
  { authorId?: never; commentsCount?: never; createdAt: OrderDirection; id?: never; published?: never; updatedAt?: never; }
  |  /** Sorts by `id`. */
  { authorId?: never; commentsCount?: never; createdAt?: never; id: OrderDirection; published?: never; updatedAt?: never; }
  |  /** Sorts by `published`. */
  { authorId?: never; commentsCount?: never; createdAt?: never; id?: never; published: OrderDirection; updatedAt?: never; }
  |  /** Sorts by `updatedAt`. */
  { authorId?: never; commentsCount?: never; createdAt?: never; id?: never; published?: never; updatedAt: OrderDirection; };

/** Conditions on one TagTaggable, by member. Any one that is given may match. */
export type TagTaggableWhere = {
  /** Is of the model Photo, and meets this. */
  photo?: InputMaybe<PhotoWhere>;
  /** Is of the model Post, and meets this. */
  post?: InputMaybe<PostWhere>;
};

/** Changes to one Tag. What is left out stays, and `null` clears. */
export type TagUpdateInput = {
  /** The value for `name`. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** Changes to `posts`. */
  posts?: InputMaybe<PostsOfTagInput>;
  /** Changes to `taggings`. */
  taggings?: InputMaybe<TaggingsOfTagInput>;
};

/** Conditions on one Tag. All that are given must hold. */
export type TagWhere = {
  /** All of these hold. */
  AND?: InputMaybe<Array<TagWhere>>;
  /** This does not hold. */
  NOT?: InputMaybe<TagWhere>;
  /** At least one of these holds. */
  OR?: InputMaybe<Array<TagWhere>>;
  /** Conditions on `id`. */
  id?: InputMaybe<IdFilter>;
  /** Conditions on `name`. */
  name?: InputMaybe<StringFilter>;
  /** Conditions on the list `posts`. */
  posts?: InputMaybe<PostListFilter>;
  /** Conditions on the list `taggables`. */
  taggables?: InputMaybe<TagTaggableListFilter>;
  /** Conditions on the list `taggings`. */
  taggings?: InputMaybe<TaggingListFilter>;
};

/** Changes to `Tagging.taggable`. Give exactly one. */
export type TaggableOfTaggingInput =
  /** Links what already exists. */
  { connect: TaggingTaggableConnectInput; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Links what the key finds, and otherwise creates it. */
  { connect?: never; connectOrCreate: TaggingTaggableConnectOrCreateInput; create?: never; delete?: never; disconnect?: never; update?: never; }
  |  /** Creates and links. */
  { connect?: never; connectOrCreate?: never; create: TaggingTaggableCreateInput; delete?: never; disconnect?: never; update?: never; }
  |  /** Destroys what is in the association, and its link. */
  { connect?: never; connectOrCreate?: never; create?: never; delete: Scalars['Boolean']['input']; disconnect?: never; update?: never; }
  |  /** Removes the link, as the association's `dependent` says. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect: Scalars['Boolean']['input']; update?: never; }
  |  /** Changes what is in the association. */
  { connect?: never; connectOrCreate?: never; create?: never; delete?: never; disconnect?: never; update: TaggingTaggableUpdateInput; };

/** A key of Tagging, and what to create if there is none. */
export type TaggingConnectOrCreateInput = {
  /** What to create if there is none. */
  create: TaggingCreateInput;
  /** Names the record. */
  key: TaggingKey;
};

/** A new Tagging. */
export type TaggingCreateInput = {
  /** Changes to `tag`. */
  tag?: InputMaybe<TagOfTaggingInput>;
  /** The value for `tagId`. */
  tagId?: InputMaybe<Scalars['ID']['input']>;
  /** Changes to `taggable`. */
  taggable?: InputMaybe<TaggableOfTaggingInput>;
};

/** Names one Tagging. Give `id`, or `taggableType` with `taggableId` with `tagId`. */
export type TaggingKey = {
  /** The row's `id`. */
  id?: InputMaybe<Scalars['ID']['input']>;
  /** The row's `tagId`. */
  tagId?: InputMaybe<Scalars['ID']['input']>;
  /** The row's `taggableId`. */
  taggableId?: InputMaybe<Scalars['ID']['input']>;
  /** The row's `taggableType`. */
  taggableType?: InputMaybe<Scalars['String']['input']>;
};

/** A key of Tagging, and the changes to make. */
export type TaggingKeyedUpdateInput = {
  /** The changes to make. */
  input: TaggingUpdateInput;
  /** Names the record. */
  key: TaggingKey;
};

/** Conditions on a list of Tagging. */
export type TaggingListFilter = {
  /** Every item meets this, as it does in an empty list. */
  every?: InputMaybe<TaggingWhere>;
  /** No item meets this. */
  none?: InputMaybe<TaggingWhere>;
  /** At least one item meets this. */
  some?: InputMaybe<TaggingWhere>;
};

/** One thing to sort a list of Tagging by. */
export type TaggingOrderBy =
  /** Sorts by `id`. */
  { id: OrderDirection; tag?: never; tagId?: never; taggable?: never; taggableId?: never; taggableType?: never; }
  |  /** Sorts by a field of `tag`. */
  { id?: never; tag: TagOrderBy; tagId?: never; taggable?: never; taggableId?: never; taggableType?: never; }
  |  /** Sorts by `tagId`. */
  { id?: never; tag?: never; tagId: OrderDirection; taggable?: never; taggableId?: never; taggableType?: never; }
  |  /** Sorts by a field of `taggable`. */
  { id?: never; tag?: never; tagId?: never; taggable: TaggingTaggableOrderBy; taggableId?: never; taggableType?: never; }
  |  /** Sorts by `taggableId`. */
  { id?: never; tag?: never; tagId?: never; taggable?: never; taggableId: OrderDirection; taggableType?: never; }
  |  /** Sorts by `taggableType`. */
  { id?: never; tag?: never; tagId?: never; taggable?: never; taggableId?: never; taggableType: OrderDirection; };

/** Which kind of TaggingTaggable to connect. Give exactly one. */
export type TaggingTaggableConnectInput =
  /** One Photo. */
  { photo: PhotoKey; post?: never; }
  |  /** One Post. */
  { photo?: never; post: PostKey; };

/** Which kind of TaggingTaggable to connectOrCreate. Give exactly one. */
export type TaggingTaggableConnectOrCreateInput =
  /** One Photo. */
  { photo: PhotoConnectOrCreateInput; post?: never; }
  |  /** One Post. */
  { photo?: never; post: PostConnectOrCreateInput; };

/** Which kind of TaggingTaggable to create. Give exactly one. */
export type TaggingTaggableCreateInput =
  /** One Photo. */
  { photo: PhotoCreateInput; post?: never; }
  |  /** One Post. */
  { photo?: never; post: PostCreateInput; };

/** One thing to sort by, which every TaggingTaggable has. */
export type TaggingTaggableOrderBy =
  /** Sorts by `authorId`. */
  { authorId: OrderDirection; commentsCount?: never; createdAt?: never; id?: never; published?: never; updatedAt?: never; }
  |  /** Sorts by `commentsCount`. */
  { authorId?: never; commentsCount: OrderDirection; createdAt?: never; id?: never; published?: never; updatedAt?: never; }
  |  /** Sorts by `createdAt`. */
  { authorId?: never; commentsCount?: never; createdAt: OrderDirection; id?: never; published?: never; updatedAt?: never; }
  |  /** Sorts by `id`. */
  { authorId?: never; commentsCount?: never; createdAt?: never; id: OrderDirection; published?: never; updatedAt?: never; }
  |  /** Sorts by `published`. */
  { authorId?: never; commentsCount?: never; createdAt?: never; id?: never; published: OrderDirection; updatedAt?: never; }
  |  /** Sorts by `updatedAt`. */
  { authorId?: never; commentsCount?: never; createdAt?: never; id?: never; published?: never; updatedAt: OrderDirection; };

/** Which kind of TaggingTaggable to update. Give exactly one. */
export type TaggingTaggableUpdateInput =
  /** One Photo. */
  { photo: PhotoUpdateInput; post?: never; }
  |  /** One Post. */
  { photo?: never; post: PostUpdateInput; };

/** Conditions on one TaggingTaggable, by member. Any one that is given may match. */
export type TaggingTaggableWhere = {
  /** Is of the model Photo, and meets this. */
  photo?: InputMaybe<PhotoWhere>;
  /** Is of the model Post, and meets this. */
  post?: InputMaybe<PostWhere>;
};

/** Changes to one Tagging. What is left out stays, and `null` clears. */
export type TaggingUpdateInput = {
  /** Changes to `tag`. */
  tag?: InputMaybe<TagOfTaggingInput>;
  /** The value for `tagId`. */
  tagId?: InputMaybe<Scalars['ID']['input']>;
  /** Changes to `taggable`. */
  taggable?: InputMaybe<TaggableOfTaggingInput>;
};

/** Conditions on one Tagging. All that are given must hold. */
export type TaggingWhere = {
  /** All of these hold. */
  AND?: InputMaybe<Array<TaggingWhere>>;
  /** This does not hold. */
  NOT?: InputMaybe<TaggingWhere>;
  /** At least one of these holds. */
  OR?: InputMaybe<Array<TaggingWhere>>;
  /** Conditions on `id`. */
  id?: InputMaybe<IdFilter>;
  /** `tag` exists and meets this. `{}` means that it exists. */
  tag?: InputMaybe<TagWhere>;
  /** Conditions on `tagId`. */
  tagId?: InputMaybe<IdFilter>;
  /** `taggable` exists and meets this. `{}` means that it exists. */
  taggable?: InputMaybe<TaggingTaggableWhere>;
  /** Conditions on `taggableId`. */
  taggableId?: InputMaybe<IdFilter>;
  /** Conditions on `taggableType`. */
  taggableType?: InputMaybe<StringFilter>;
};

/** Changes to `Photo.taggings`. They are applied in the order listed here. */
export type TaggingsOfPhotoInput = {
  /** Links what already exists. */
  connect?: InputMaybe<Array<TaggingKey>>;
  /** Links what the key finds, and otherwise creates it. */
  connectOrCreate?: InputMaybe<Array<TaggingConnectOrCreateInput>>;
  /** Creates and links. */
  create?: InputMaybe<Array<TaggingCreateInput>>;
  /** Destroys what is in the association, and its link. */
  delete?: InputMaybe<Array<TaggingKey>>;
  /** Removes the link, as the association's `dependent` says. */
  disconnect?: InputMaybe<Array<TaggingKey>>;
  /** Makes these the only records in the association. */
  set?: InputMaybe<Array<TaggingKey>>;
  /** Changes what is in the association. */
  update?: InputMaybe<Array<TaggingKeyedUpdateInput>>;
};

/** Changes to `Post.taggings`. They are applied in the order listed here. */
export type TaggingsOfPostInput = {
  /** Links what already exists. */
  connect?: InputMaybe<Array<TaggingKey>>;
  /** Links what the key finds, and otherwise creates it. */
  connectOrCreate?: InputMaybe<Array<TaggingConnectOrCreateInput>>;
  /** Creates and links. */
  create?: InputMaybe<Array<TaggingCreateInput>>;
  /** Destroys what is in the association, and its link. */
  delete?: InputMaybe<Array<TaggingKey>>;
  /** Removes the link, as the association's `dependent` says. */
  disconnect?: InputMaybe<Array<TaggingKey>>;
  /** Makes these the only records in the association. */
  set?: InputMaybe<Array<TaggingKey>>;
  /** Changes what is in the association. */
  update?: InputMaybe<Array<TaggingKeyedUpdateInput>>;
};

/** Changes to `Tag.taggings`. They are applied in the order listed here. */
export type TaggingsOfTagInput = {
  /** Links what already exists. */
  connect?: InputMaybe<Array<TaggingKey>>;
  /** Links what the key finds, and otherwise creates it. */
  connectOrCreate?: InputMaybe<Array<TaggingConnectOrCreateInput>>;
  /** Creates and links. */
  create?: InputMaybe<Array<TaggingCreateInput>>;
  /** Destroys what is in the association, and its link. */
  delete?: InputMaybe<Array<TaggingKey>>;
  /** Removes the link, as the association's `dependent` says. */
  disconnect?: InputMaybe<Array<TaggingKey>>;
  /** Makes these the only records in the association. */
  set?: InputMaybe<Array<TaggingKey>>;
  /** Changes what is in the association. */
  update?: InputMaybe<Array<TaggingKeyedUpdateInput>>;
};

/** Changes to `Photo.tags`. They are applied in the order listed here. */
export type TagsOfPhotoInput = {
  /** Links what already exists. */
  connect?: InputMaybe<Array<TagKey>>;
  /** Links what the key finds, and otherwise creates it. */
  connectOrCreate?: InputMaybe<Array<TagConnectOrCreateInput>>;
  /** Creates and links. */
  create?: InputMaybe<Array<TagCreateInput>>;
  /** Destroys what is in the association, and its link. */
  delete?: InputMaybe<Array<TagKey>>;
  /** Removes the link, as the association's `dependent` says. */
  disconnect?: InputMaybe<Array<TagKey>>;
  /** Makes these the only records in the association. */
  set?: InputMaybe<Array<TagKey>>;
  /** Changes what is in the association. */
  update?: InputMaybe<Array<TagKeyedUpdateInput>>;
};

/** Changes to `Post.tags`. They are applied in the order listed here. */
export type TagsOfPostInput = {
  /** Links what already exists. */
  connect?: InputMaybe<Array<TagKey>>;
  /** Links what the key finds, and otherwise creates it. */
  connectOrCreate?: InputMaybe<Array<TagConnectOrCreateInput>>;
  /** Creates and links. */
  create?: InputMaybe<Array<TagCreateInput>>;
  /** Destroys what is in the association, and its link. */
  delete?: InputMaybe<Array<TagKey>>;
  /** Removes the link, as the association's `dependent` says. */
  disconnect?: InputMaybe<Array<TagKey>>;
  /** Makes these the only records in the association. */
  set?: InputMaybe<Array<TagKey>>;
  /** Changes what is in the association. */
  update?: InputMaybe<Array<TagKeyedUpdateInput>>;
};

/** A key of User, and what to create if there is none. */
export type UserConnectOrCreateInput = {
  /** What to create if there is none. */
  create: UserCreateInput;
  /** Names the record. */
  key: UserKey;
};

/** A new User. */
export type UserCreateInput = {
  /** The value for `bio`. */
  bio?: InputMaybe<Scalars['String']['input']>;
  /** Changes to `comments`. */
  comments?: InputMaybe<CommentsOfUserInput>;
  /** The value for `email`. */
  email: Scalars['String']['input'];
  /** The value for `name`. */
  name: Scalars['String']['input'];
  /** Changes to `photos`. */
  photos?: InputMaybe<PhotosOfUserInput>;
  /** Changes to `posts`. */
  posts?: InputMaybe<PostsOfUserInput>;
};

/** Names one User. Give `id`. */
export type UserKey = {
  /** The row's `id`. */
  id?: InputMaybe<Scalars['ID']['input']>;
};

/** Conditions on a list of User. */
export type UserListFilter = {
  /** Every item meets this, as it does in an empty list. */
  every?: InputMaybe<UserWhere>;
  /** No item meets this. */
  none?: InputMaybe<UserWhere>;
  /** At least one item meets this. */
  some?: InputMaybe<UserWhere>;
};

/** One thing to sort a list of User by. */
export type UserOrderBy =
  /** Sorts by `bio`. */
  { bio: OrderDirection; comments?: never; createdAt?: never; email?: never; id?: never; name?: never; photos?: never; posts?: never; updatedAt?: never; }
  |  /** Sorts by the size of `comments`. */
  { bio?: never; comments: CountOrderBy; createdAt?: never; email?: never; id?: never; name?: never; photos?: never; posts?: never; updatedAt?: never; }
  |  /** Sorts by `createdAt`. */
  { bio?: never; comments?: never; createdAt: OrderDirection; email?: never; id?: never; name?: never; photos?: never; posts?: never; updatedAt?: never; }
  |  /** Sorts by `email`. */
  { bio?: never; comments?: never; createdAt?: never; email: OrderDirection; id?: never; name?: never; photos?: never; posts?: never; updatedAt?: never; }
  |  /** Sorts by `id`. */
  { bio?: never; comments?: never; createdAt?: never; email?: never; id: OrderDirection; name?: never; photos?: never; posts?: never; updatedAt?: never; }
  |  /** Sorts by `name`. */
  { bio?: never; comments?: never; createdAt?: never; email?: never; id?: never; name: OrderDirection; photos?: never; posts?: never; updatedAt?: never; }
  |  /** Sorts by the size of `photos`. */
  { bio?: never; comments?: never; createdAt?: never; email?: never; id?: never; name?: never; photos: CountOrderBy; posts?: never; updatedAt?: never; }
  |  /** Sorts by the size of `posts`. */
  { bio?: never; comments?: never; createdAt?: never; email?: never; id?: never; name?: never; photos?: never; posts: CountOrderBy; updatedAt?: never; }
  |  /** Sorts by `updatedAt`. */
  { bio?: never; comments?: never; createdAt?: never; email?: never; id?: never; name?: never; photos?: never; posts?: never; updatedAt: OrderDirection; };

/** Changes to one User. What is left out stays, and `null` clears. */
export type UserUpdateInput = {
  /** The value for `bio`. */
  bio?: InputMaybe<Scalars['String']['input']>;
  /** Changes to `comments`. */
  comments?: InputMaybe<CommentsOfUserInput>;
  /** The value for `email`. */
  email?: InputMaybe<Scalars['String']['input']>;
  /** The value for `name`. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** Changes to `photos`. */
  photos?: InputMaybe<PhotosOfUserInput>;
  /** Changes to `posts`. */
  posts?: InputMaybe<PostsOfUserInput>;
};

/** Conditions on one User. All that are given must hold. */
export type UserWhere = {
  /** All of these hold. */
  AND?: InputMaybe<Array<UserWhere>>;
  /** This does not hold. */
  NOT?: InputMaybe<UserWhere>;
  /** At least one of these holds. */
  OR?: InputMaybe<Array<UserWhere>>;
  /** Conditions on `bio`. */
  bio?: InputMaybe<StringFilter>;
  /** Conditions on the list `comments`. */
  comments?: InputMaybe<CommentListFilter>;
  /** Conditions on `createdAt`. */
  createdAt?: InputMaybe<DateTimeFilter>;
  /** Conditions on `email`. */
  email?: InputMaybe<StringFilter>;
  /** Conditions on `id`. */
  id?: InputMaybe<IdFilter>;
  /** Conditions on `name`. */
  name?: InputMaybe<StringFilter>;
  /** Conditions on the list `photos`. */
  photos?: InputMaybe<PhotoListFilter>;
  /** Conditions on the list `posts`. */
  posts?: InputMaybe<PostListFilter>;
  /** Conditions on `updatedAt`. */
  updatedAt?: InputMaybe<DateTimeFilter>;
};

export type RecentCommentsQueryVariables = Exact<{
  limit: Scalars['Int']['input'];
}>;


export type RecentCommentsQuery = { __typename?: 'Query', comments: Array<{ __typename?: 'Comment', body: string, createdAt: string, author?: { __typename?: 'User', name: string } | null, commentable?:
      | { __typename: 'Photo', url: string }
      | { __typename: 'Post', title: string }
     | null }> };

export type FeedQueryVariables = Exact<{
  first: Scalars['Int']['input'];
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type FeedQuery = { __typename?: 'Query', postsConnection: { __typename?: 'PostConnection', nodes: Array<{ __typename?: 'Post', id: string, title: string, commentsCount: number, tags: Array<{ __typename?: 'Tag', name: string }> }>, pageInfo: { __typename?: 'PageInfo', hasNextPage: boolean, endCursor?: string | null } } };

export type CreatePostMutationVariables = Exact<{
  input: PostCreateInput;
}>;


export type CreatePostMutation = { __typename?: 'Mutation', createPost: { __typename?: 'Post', id: string, title: string, commentsCount: number, tags: Array<{ __typename?: 'Tag', name: string }> } };

export type DeletePostMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type DeletePostMutation = { __typename?: 'Mutation', deletePost: { __typename?: 'Deleted', count: number } };

export type PostSummaryFragment = { __typename?: 'Post', id: string, title: string, commentsCount: number, tags: Array<{ __typename?: 'Tag', name: string }> };

export const PostSummaryFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"PostSummary"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Post"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"title"}},{"kind":"Field","name":{"kind":"Name","value":"commentsCount"}},{"kind":"Field","name":{"kind":"Name","value":"tags"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ListValue","values":[{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"name"},"value":{"kind":"EnumValue","value":"ASC"}}]}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}}]}}]} as unknown as DocumentNode;
export const RecentCommentsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"RecentComments"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"limit"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"comments"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ListValue","values":[{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"createdAt"},"value":{"kind":"EnumValue","value":"DESC"}}]}]}},{"kind":"Argument","name":{"kind":"Name","value":"limit"},"value":{"kind":"Variable","name":{"kind":"Name","value":"limit"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"body"}},{"kind":"Field","name":{"kind":"Name","value":"createdAt"}},{"kind":"Field","name":{"kind":"Name","value":"author"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}},{"kind":"Field","name":{"kind":"Name","value":"commentable"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Post"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"title"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Photo"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"url"}}]}}]}}]}}]}}]} as unknown as DocumentNode;
export const FeedDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Feed"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"postsConnection"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ListValue","values":[{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"createdAt"},"value":{"kind":"EnumValue","value":"DESC"}}]}]}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"PostSummary"}}]}},{"kind":"Field","name":{"kind":"Name","value":"pageInfo"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"hasNextPage"}},{"kind":"Field","name":{"kind":"Name","value":"endCursor"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"PostSummary"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Post"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"title"}},{"kind":"Field","name":{"kind":"Name","value":"commentsCount"}},{"kind":"Field","name":{"kind":"Name","value":"tags"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ListValue","values":[{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"name"},"value":{"kind":"EnumValue","value":"ASC"}}]}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}}]}}]} as unknown as DocumentNode;
export const CreatePostDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"CreatePost"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"PostCreateInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"createPost"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"PostSummary"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"PostSummary"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Post"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"title"}},{"kind":"Field","name":{"kind":"Name","value":"commentsCount"}},{"kind":"Field","name":{"kind":"Name","value":"tags"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ListValue","values":[{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"name"},"value":{"kind":"EnumValue","value":"ASC"}}]}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}}]}}]} as unknown as DocumentNode;
export const DeletePostDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"DeletePost"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"deletePost"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"count"}}]}}]}}]} as unknown as DocumentNode;
export type Requester<C = {}> = <R, V>(doc: DocumentNode, vars?: V, options?: C) => Promise<R> | AsyncIterable<R>
export function getSdk<C>(requester: Requester<C>) {
  return {
    RecentComments(variables: RecentCommentsQueryVariables, options?: C): Promise<RecentCommentsQuery> {
      return requester<RecentCommentsQuery, RecentCommentsQueryVariables>(RecentCommentsDocument, variables, options) as Promise<RecentCommentsQuery>;
    },
    Feed(variables: FeedQueryVariables, options?: C): Promise<FeedQuery> {
      return requester<FeedQuery, FeedQueryVariables>(FeedDocument, variables, options) as Promise<FeedQuery>;
    },
    CreatePost(variables: CreatePostMutationVariables, options?: C): Promise<CreatePostMutation> {
      return requester<CreatePostMutation, CreatePostMutationVariables>(CreatePostDocument, variables, options) as Promise<CreatePostMutation>;
    },
    DeletePost(variables: DeletePostMutationVariables, options?: C): Promise<DeletePostMutation> {
      return requester<DeletePostMutation, DeletePostMutationVariables>(DeletePostDocument, variables, options) as Promise<DeletePostMutation>;
    }
  };
}
export type Sdk = ReturnType<typeof getSdk>;