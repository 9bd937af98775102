# How many workers each of 25 services needs for a 99th percentile of 300 ms. The figures are invented.
time_unit: ms
parameters:
  traffic: 400/s
  gateway: 12
  auth: 12
  session: 12
  profile: 12
  catalog: 12
  search: 12
  ranking: 12
  images: 12
  reviews: 12
  pricing: 12
  offers: 12
  stock: 12
  cart: 12
  tax: 12
  shipping: 12
  fraud: 12
  payment: 12
  ledger: 12
  orders: 12
  invoice: 12
  email: 12
  recommend: 12
  ads: 12
  audit: 12
  render: 12
stations:
  gateway: {servers: gateway, service: {distribution: lognormal, mean: 5, scv: 1.5}}
  auth: {servers: auth, service: {distribution: lognormal, mean: 4, scv: 1.5}}
  session: {servers: session, service: {distribution: lognormal, mean: 8, scv: 1}}
  profile: {servers: profile, service: {distribution: lognormal, mean: 12, scv: 1.5}}
  catalog: {servers: catalog, service: {distribution: lognormal, mean: 3, scv: 1}}
  search: {servers: search, service: {distribution: lognormal, mean: 2, scv: 1}}
  ranking: {servers: ranking, service: {distribution: lognormal, mean: 12, scv: 1.5}}
  images: {servers: images, service: {distribution: lognormal, mean: 6, scv: 1.5}}
  reviews: {servers: reviews, service: {distribution: lognormal, mean: 5, scv: 1}}
  pricing: {servers: pricing, service: {distribution: lognormal, mean: 5, scv: 0.5}}
  offers: {servers: offers, service: {distribution: lognormal, mean: 12, scv: 1}}
  stock: {servers: stock, service: {distribution: lognormal, mean: 12, scv: 0.5}}
  cart: {servers: cart, service: {distribution: lognormal, mean: 10, scv: 0.5}}
  tax: {servers: tax, service: {distribution: lognormal, mean: 4, scv: 0.5}}
  shipping: {servers: shipping, service: {distribution: lognormal, mean: 5, scv: 1}}
  fraud: {servers: fraud, service: {distribution: lognormal, mean: 4, scv: 0.5}}
  payment: {servers: payment, service: {distribution: lognormal, mean: 10, scv: 1}}
  ledger: {servers: ledger, service: {distribution: lognormal, mean: 2, scv: 1.5}}
  orders: {servers: orders, service: {distribution: lognormal, mean: 3, scv: 1}}
  invoice: {servers: invoice, service: {distribution: lognormal, mean: 4, scv: 1.5}}
  email: {servers: email, service: {distribution: lognormal, mean: 2, scv: 1}}
  recommend: {servers: recommend, service: {distribution: lognormal, mean: 6, scv: 1}}
  ads: {servers: ads, service: {distribution: lognormal, mean: 2, scv: 1.5}}
  audit: {servers: audit, service: {distribution: lognormal, mean: 6, scv: 1}}
  render: {servers: render, service: {distribution: lognormal, mean: 12, scv: 1.5}}
arrivals:
  gateway: {rate: traffic}
routing:
  gateway: {auth: 1}
  auth: {session: 1}
  session: {profile: 0.7, catalog: 0.3}
  profile: {catalog: 0.7, search: 0.3}
  catalog: {search: 0.7, ranking: 0.3}
  search: {ranking: 0.7, images: 0.3}
  ranking: {images: 0.7, reviews: 0.3}
  images: {reviews: 0.7, pricing: 0.3}
  reviews: {pricing: 0.7, offers: 0.3}
  pricing: {offers: 0.7, stock: 0.3}
  offers: {stock: 0.7, cart: 0.3}
  stock: {cart: 0.7, tax: 0.3}
  cart: {tax: 0.7, shipping: 0.3}
  tax: {shipping: 0.7, fraud: 0.3}
  shipping: {fraud: 0.7, payment: 0.3}
  fraud: {payment: 0.7, ledger: 0.3}
  payment: {ledger: 0.7, orders: 0.3}
  ledger: {orders: 0.7, invoice: 0.3}
  orders: {invoice: 0.7, email: 0.3}
  invoice: {email: 0.7, recommend: 0.3}
  email: {recommend: 0.7, ads: 0.3}
  recommend: {ads: 0.7, audit: 0.3}
  ads: {audit: 1}
  audit: {render: 1}
plan:
  choose:
    gateway: {from: 1, to: 16}
    auth: {from: 1, to: 16}
    session: {from: 1, to: 16}
    profile: {from: 1, to: 16}
    catalog: {from: 1, to: 16}
    search: {from: 1, to: 16}
    ranking: {from: 1, to: 16}
    images: {from: 1, to: 16}
    reviews: {from: 1, to: 16}
    pricing: {from: 1, to: 16}
    offers: {from: 1, to: 16}
    stock: {from: 1, to: 16}
    cart: {from: 1, to: 16}
    tax: {from: 1, to: 16}
    shipping: {from: 1, to: 16}
    fraud: {from: 1, to: 16}
    payment: {from: 1, to: 16}
    ledger: {from: 1, to: 16}
    orders: {from: 1, to: 16}
    invoice: {from: 1, to: 16}
    email: {from: 1, to: 16}
    recommend: {from: 1, to: 16}
    ads: {from: 1, to: 16}
    audit: {from: 1, to: 16}
    render: {from: 1, to: 16}
  cost: >-
    gateway + auth + session + profile + catalog + search + ranking + images + reviews + pricing + offers + stock + cart +
    tax + shipping + fraud + payment + ledger + orders + invoice + email + recommend + ads + audit + render
  targets: [{metric: sojourn_quantile, point: 0.99, at_most: 300 ms}]
