apiVersion: 1

providers:
  - name: Hubdrift
    folder: Hubdrift
    type: file
    options:
      path: /etc/hubdrift/dashboards
