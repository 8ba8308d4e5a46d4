server:
  port: 8080
spring:
  profiles:
  datasource:
    url: jdbc:h2:mem:shop
    pool.max-size: 10
  cloud:
    gateway:
      routes:
        - id: shop
          uri: http://shop.example
          predicates:
            - Path=/shop/**
        - id: café
          uri: http://cafe.example
          filters: []
sampling: 0.25
management: {}
