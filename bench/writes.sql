-- The tables of write-throughput. They are filled afresh before each turn, so autovacuum would only add noise.
create table users (id integer primary key generated always as identity, name text not null, posts_count integer not null default 0, comments_count integer not null default 0, updated_at timestamptz not null default now()) with (autovacuum_enabled = off);
create table posts (id integer primary key generated always as identity, author_id integer not null references users, title text not null, body text not null, created_at timestamptz not null default now(), updated_at timestamptz not null default now()) with (autovacuum_enabled = off);
create table comments (id integer primary key generated always as identity, author_id integer not null references users, post_id integer not null references posts, body text not null, created_at timestamptz not null default now()) with (autovacuum_enabled = off);
create table orders (id integer primary key generated always as identity, customer text not null) with (autovacuum_enabled = off);
create table items (id integer primary key generated always as identity, order_id integer not null references orders, sku text not null, quantity integer not null) with (autovacuum_enabled = off);
create index on posts (author_id, id); create index on comments (post_id, id); create index on comments (author_id); create index on items (order_id);
