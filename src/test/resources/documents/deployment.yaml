apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop
  creationTimestamp: null
  labels:
    app.kubernetes.io/name: shop
spec:
  replicas: 2
  template:
    spec:
      containers:
      - name: web
        image: shop:1.4
        args:
        - --port
        - "80"
        env:
        - name: MODE
          value: "on"
        ports:
        - containerPort: 80
        resources: {}
      - name: proxy
        image: proxy:2
        command:
        - |
          wait
          serve
