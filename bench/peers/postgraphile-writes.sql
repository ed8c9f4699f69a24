-- PostGraphile has no nested or bulk mutation. A function is one statement, so it is atomic, and PL/pgSQL keeps its plans.
create type new_item as (sku text, quantity integer);
create function create_order_with_items(customer text, items new_item[]) returns orders language plpgsql strict as $$
declare created orders;
begin
  insert into orders (customer) values (customer) returning * into created;
  insert into items (order_id, sku, quantity) select created.id, i.sku, i.quantity from unnest(items) i;
  return created;
end $$;
create type new_comment as (author_id integer, post_id integer, body text);
create function create_comments(inputs new_comment[]) returns setof comments language plpgsql strict as $$
begin
  return query insert into comments (author_id, post_id, body) select * from unnest(inputs) returning *;
end $$;
