-- What each turn of write-throughput starts from. No table is empty, or Postgres would plan to scan it.
truncate users, posts, comments, orders, items restart identity;
insert into users (name, posts_count, comments_count, updated_at) select 'User '||i, 1, 1, '2024-01-01' from generate_series(1,10000) i;
insert into posts (author_id, title, body) select 1 + i*7919 % 10000, 'Post '||i, repeat(md5(i::text), 8) from generate_series(1,10000) i;
insert into comments (author_id, post_id, body) select 1 + i*104729 % 10000, i, 'Comment '||i||' '||md5(i::text) from generate_series(1,10000) i;
insert into orders (customer) select 'Customer '||i from generate_series(1,2000) i;
insert into items (order_id, sku, quantity) select 1 + i % 2000, 'SKU-'||i, 1 + i % 9 from generate_series(1,10000) i;
