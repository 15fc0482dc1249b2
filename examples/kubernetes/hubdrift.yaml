# Two instances of Hubdrift on a Kafka cluster that you already have. docs/kubernetes.md explains it.
# Kubernetes 1.34's API server accepts this file under strict validation, but it has not been run on a cluster.
apiVersion: v1
kind: Service
metadata:
  name: hubdrift
spec:
  clusterIP: None
  selector: {app: hubdrift}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: hubdrift
spec:
  serviceName: hubdrift
  replicas: 2
  podManagementPolicy: Parallel
  # Two releases must not run side by side, so there is no rolling update.
  updateStrategy: {type: OnDelete}
  selector:
    matchLabels: {app: hubdrift}
  template:
    metadata:
      labels: {app: hubdrift}
    spec:
      # Kubernetes would otherwise set variables that start with HUBDRIFT_, for any service named like that.
      enableServiceLinks: false
      # Long enough to commit and to hand the tasks over.
      terminationGracePeriodSeconds: 40
      securityContext: {runAsNonRoot: true, runAsUser: 10001, runAsGroup: 10001, fsGroup: 10001}
      containers:
        - name: hubdrift
          # Build the Dockerfile, push the image to your own registry, and put its name here.
          image: hubdrift:1.2.0
          args: [run]
          env:
            - {name: HUBDRIFT_BOOTSTRAP_SERVERS, value: "kafka:9092"}
            - {name: HUBDRIFT_EDGES_TOPIC, value: hubdrift.edges}
            - {name: HUBDRIFT_WINDOW, value: 1d}
            # Each instance keeps a copy of the other's state, so that it can take over without restoring it.
            - {name: HUBDRIFT_KAFKA_NUM_STANDBY_REPLICAS, value: "1"}
          envFrom:
            # For HUBDRIFT_WEBHOOK, HUBDRIFT_HISTORY_URL, HUBDRIFT_HTTP_TOKEN and Kafka's credentials.
            - secretRef: {name: hubdrift, optional: true}
          ports:
            - {name: http, containerPort: 8080}
          # The image gives the heap 60% of the memory limit. That is 2.4 GiB, enough for a million nodes.
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 4Gi}
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 5
            failureThreshold: 24
          # It stays live while Kafka is away or state is being restored, as a restart would not help.
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 20
            timeoutSeconds: 10
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            timeoutSeconds: 5
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true}
          volumeMounts:
            - {name: data, mountPath: /data}
            # RocksDB and SQLite unpack their native code here.
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    # The stores, and the SQLite history of up to 10 GiB.
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
