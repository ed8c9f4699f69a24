-- The tables that the writes go to.
create table orders (id integer primary key generated always as identity, customer text not null);
create table items (id integer primary key generated always as identity, order_id integer not null references orders, sku text not null, quantity integer not null);
create index on items (order_id);
